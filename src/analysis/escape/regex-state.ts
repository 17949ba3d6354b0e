// A regex with `g` or `y` remembers in `lastIndex` where it stopped, so a shared one would carry that to the next use.
import type { IndexedFile } from '../source/indexed-file';
import { type Call, memberName, type Node } from '../syntax/nodes';
import { isStringCall } from '../types/string-calls';
import type { Parts } from './parts';
import { escapes, type Refusal } from './refusal';

export function checkRegexMethod(call: Call, method: string, flags: string): Refusal | undefined {
  if (method !== 'test' && method !== 'exec')
    return escapes(call, `used by \`${method}\`, which is not known to only read it`);
  return /[gy]/.test(flags) ? stateful(call, flags) : undefined;
}

/** `text.replace(regex, …)` and its kin leave `lastIndex` at 0. Any other call gets the refusal `otherwise`. */
export function checkRegexArgument(
  source: IndexedFile,
  call: Call,
  values: Parts,
  otherwise: Refusal,
): Refusal | undefined {
  const method = memberName(call.callee) ?? '';
  if (!isStringCall(source, call, method)) return otherwise;
  for (const value of values) {
    if (value.kind !== 'regex') return otherwise;
    if (value.flags.includes('y') && method !== 'split' && method !== 'search') return stateful(call, value.flags);
  }
  return undefined;
}

function stateful(at: Node, flags: string): Refusal {
  return {
    kind: 'state',
    reason: `its \`${flags.includes('y') ? 'y' : 'g'}\` flag makes it keep its position between uses`,
    at,
  };
}
