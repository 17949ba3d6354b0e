// Formatters, collators and coders keep nothing between calls, with two exceptions: a decoder that streams holds back
// bytes, and a date formatter with no `timeZone` keeps the zone of the moment it was made.
import type { Container } from '../constant';
import { type Call, calleeName, memberName, T, type TSESTree } from '../syntax';
import type { Parts } from './parts';
import { escapes, type Refusal } from './refusal';

type Instance = Container & { kind: 'instance' };

const READERS = /^(format(Range)?(ToParts)?|resolvedOptions|compare|select(Range)?|of|segment|encode(Into)?|decode)$/;

export function checkInstanceMethod(call: Call, method: string, value: Instance): Refusal | undefined {
  if (!READERS.test(method)) return escapes(call, `used by \`${method}\`, which is not known to only read it`);
  if (method === 'decode' && (call.arguments.length > 1 || call.arguments[0]?.type === T.SpreadElement))
    return { kind: 'state', reason: 'a decoder that streams keeps bytes between calls', at: call };
  return checkZone(call, value);
}

/** `format` and `compare` are functions that belong to the instance, so they may only go straight to an array method. */
export function checkInstanceProperty(member: TSESTree.MemberExpression, values: Parts): Refusal | undefined {
  const { parent } = member;
  for (const value of values) {
    if (value.kind !== 'instance' || /^(encoding|fatal|ignoreBOM)$/.test(memberName(member) ?? '')) continue;
    const isCallback = parent.type === T.CallExpression && /^(sort|toSorted|map)$/.test(calleeName(parent) ?? '');
    const refusal = isCallback ? checkZone(member, value) : escapes(member, 'taken apart');
    if (refusal) return refusal;
  }
  return undefined;
}

function checkZone(at: TSESTree.Node, { name, options: [, settings] }: Instance): Refusal | undefined {
  if (name !== 'Intl.DateTimeFormat') return undefined;
  const zone = settings?.kind === 'object' ? settings.items[settings.keys.indexOf('timeZone')] : undefined;
  if (zone && 'type' in zone && zone.type === 'string') return undefined;
  return { kind: 'state', reason: 'with no `timeZone` option, a shared one would miss a change of time zone', at };
}
