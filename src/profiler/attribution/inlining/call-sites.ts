// Looks up the calls of a function.
import type { AnyNode } from 'acorn';
import { calleeOf, isCall, lastName, type CallNode } from '../../syntax';
import type { FunctionCounts } from '../counts';

/** The built-ins whose loop V8 writes into optimized code, so that it can inline their callback too. */
const TAKES_A_CALLBACK = /^(forEach|map|filter|reduce(Right)?|some|every|find(Index)?|Promise)$/;

export function takesCallback(call: CallNode): boolean {
  return TAKES_A_CALLBACK.test(lastName(calleeOf(call)));
}

/** The call, or else the access to a getter or setter, that V8 places at `offset`. */
export function callAt(offset: number, { evaluations }: FunctionCounts): AnyNode | undefined {
  let access: AnyNode | undefined;
  for (const { node } of evaluations) {
    if (offset < node.start || offset >= node.end) continue;
    if (isCall(node) && isPlacedAt(node, offset)) return node;
    if (node.type === 'MemberExpression' && node.property.start === offset) access = node;
  }
  return access;
}

/** V8 places a call at `new`, at the name before its parenthesis, or where there is none, at the parenthesis. */
function isPlacedAt({ type, start, end, callee, arguments: [first] }: CallNode, offset: number): boolean {
  if (type === 'NewExpression') return offset === start;
  const name = callee.type === 'MemberExpression' ? callee.property : callee;
  const isName = name.type === 'Identifier' || name.type === 'PrivateIdentifier' || name.type === 'Super';
  return (isName && offset === name.start) || (offset >= callee.end && offset < (first?.start ?? end));
}
