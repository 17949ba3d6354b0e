// Formatters, collators and coders keep nothing between calls, with two exceptions: a decoder that streams holds back
// bytes, and a date formatter with no `timeZone` keeps the zone of the moment it was made.
import { type IndexedFile, variableOf } from '../source/indexed-file';
import { type Call, calleeName, memberName, T, type TSESTree } from '../syntax/nodes';
import { type Container, SCHEMA, VALIDATOR } from '../types/constant';
import { isCheck } from '../types/schema-libraries';
import type { Parts } from './parts';
import { escapes, type Refusal } from './refusal';

type Instance = Container & { kind: 'instance' };

const READERS = /^(format(Range)?(ToParts)?|resolvedOptions|compare|select(Range)?|of|segment|encode(Into)?|decode)$/;

export function checkInstanceMethod(
  source: IndexedFile,
  call: Call,
  method: string,
  value: Instance,
): Refusal | undefined {
  if (value.name === SCHEMA ? !isCheck(source, call, true) : !READERS.test(method))
    return escapes(call, `used by \`${method}\`, which is not known to only read it`);
  if (method === 'decode' && (call.arguments.length > 1 || call.arguments[0]?.type === T.SpreadElement))
    return { kind: 'state', reason: 'a decoder that streams keeps bytes between calls', at: call };
  return checkZone(call, value);
}

/** `format` and `compare` are functions that belong to the instance, so they may only go straight to an array method. */
export function checkInstanceProperty(
  source: IndexedFile,
  member: TSESTree.MemberExpression,
  values: Parts,
): Refusal | undefined {
  const { parent } = member;
  for (const value of values) {
    if (value.kind !== 'instance' || /^(encoding|fatal|ignoreBOM)$/.test(memberName(member) ?? '')) continue;
    if (value.name === VALIDATOR && readsOwnErrors(source, member)) continue;
    const isCallback = parent.type === T.CallExpression && /^(sort|toSorted|map)$/.test(calleeName(parent) ?? '');
    const refusal = isCallback ? checkZone(member, value) : escapes(member, 'destructured');
    if (refusal) return refusal;
  }
  return undefined;
}

/** A validator keeps the errors of its last call. They are this call's as long as no other can have come between. */
function readsOwnErrors(source: IndexedFile, member: TSESTree.MemberExpression): boolean {
  const uses = variableOf(source, member.object)?.references.map(({ identifier }) => identifier) ?? [];
  const call = uses.findLast((use) => use.range[0] < member.range[0] && use.parent.type === T.CallExpression);
  const between = call && source.text.slice(call.parent.range[1], member.range[0]);
  return memberName(member) === 'errors' && between !== undefined && !/\b(await|yield|function)\b|=>/.test(between);
}

export function checkZone(at: TSESTree.Node, { name, options: [, settings] }: Instance): Refusal | undefined {
  if (name !== 'Intl.DateTimeFormat') return undefined;
  const zone = settings?.kind === 'object' ? settings.items[settings.keys.indexOf('timeZone')] : undefined;
  if (zone && 'type' in zone && zone.type === 'string') return undefined;
  return { kind: 'state', reason: 'with no `timeZone` option, a shared one would miss a change of time zone', at };
}
