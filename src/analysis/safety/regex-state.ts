// A regex with `g` or `y` remembers in `lastIndex` where it stopped, so a shared one would carry that to the next use.
import { type Source, variableOf } from '../source';
import { type Call, memberName, type Node, receiverOf, T, unwrap } from '../syntax';
import type { Parts } from './parts';
import { escapes, type Refusal } from './refusal';

const STRING_METHODS = new Set(['replace', 'replaceAll', 'match', 'matchAll', 'split', 'search']);
const NEVER_STRINGS = new Set([
  T.ThisExpression,
  T.Super,
  T.NewExpression,
  T.ObjectExpression,
  T.ImportNamespaceSpecifier,
  T.ImportDefaultSpecifier,
]);

export function checkRegexMethod(call: Call, method: string, flags: string): Refusal | undefined {
  if (method !== 'test' && method !== 'exec')
    return escapes(call, `used by \`${method}\`, which is not known to only read it`);
  return /[gy]/.test(flags) ? stateful(call, flags) : undefined;
}

/** `text.replace(regex, …)` and its kin leave `lastIndex` at 0. Any other call gets the refusal `otherwise`. */
export function checkRegexArgument(source: Source, call: Call, values: Parts, otherwise: Refusal): Refusal | undefined {
  const method = memberName(call.callee) ?? '';
  if (!STRING_METHODS.has(method) || !mayBeTakenForString(source, receiverOf(call)!, method)) return otherwise;
  for (const value of values) {
    if (value.kind !== 'regex') return otherwise;
    if (value.flags.includes('y') && method !== 'split' && method !== 'search') return stateful(call, value.flags);
  }
  return undefined;
}

function mayBeTakenForString(source: Source, receiver: Node, method: string): boolean {
  const declared = variableOf(source, receiver)?.defs[0]?.node;
  const value = declared?.type === T.VariableDeclarator && declared.id.type === T.Identifier ? declared.init : declared;
  const origin = unwrap(value ?? receiver);
  if (origin.type === T.Literal || origin.type === T.TemplateLiteral) return true;
  if (NEVER_STRINGS.has(origin.type)) return false;
  // Where the file has a method of that name, the call may well be to it.
  return !source.members
    .get(method)
    ?.some(({ type }) => type === T.FunctionExpression || type === T.ArrowFunctionExpression);
}

function stateful(at: Node, flags: string): Refusal {
  return {
    kind: 'state',
    reason: `its \`${flags.includes('y') ? 'y' : 'g'}\` flag makes it keep its position between uses`,
    at,
  };
}
