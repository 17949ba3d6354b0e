// What rewrites of method calls have in common.
import type { Refusal } from '../escape/refusal';
import type { Edit } from '../finding';
import type { IndexedFile } from '../source/indexed-file';
import { definesMethod } from '../source/methods';
import { calleeName, isInTry, type Node, T, type TSESTree } from '../syntax/nodes';
import { typeOf } from '../types/primitive-types';
import { writtenTypeOf } from '../types/written-types';
import { between } from './code';

export type MethodCall = TSESTree.CallExpression & { callee: TSESTree.MemberExpression };

/** `receiver.name(…)`, with no `?.` in its chain and no spread among its arguments. */
export function isMethodCall(node: Node, name: RegExp): node is MethodCall {
  if (node.type !== T.CallExpression || node.callee.type !== T.MemberExpression || node.callee.computed) return false;
  if (
    !name.test(calleeName(node)!) ||
    node.arguments.some(({ type }) => type === T.SpreadElement || type === T.SequenceExpression)
  )
    return false;
  for (
    let link: Node = node;
    link.type === T.CallExpression || link.type === T.MemberExpression || link.type === T.TSNonNullExpression;
  ) {
    if ('optional' in link && link.optional) return false;
    link =
      link.type === T.CallExpression ? link.callee : link.type === T.MemberExpression ? link.object : link.expression;
  }
  return node.callee.object.type !== T.SequenceExpression && node.callee.object.type !== T.Super;
}

/** `object[index]` around a node, for a whole number. */
export function indexedBy(node: Node): { member: TSESTree.MemberExpression; index: number } | undefined {
  const member = node.parent!;
  if (member.type !== T.MemberExpression || member.object !== node || member.property.type !== T.Literal)
    return undefined;
  const index = member.property.value;
  return typeof index === 'number' && Number.isInteger(index) ? { member, index } : undefined;
}

/** The expression is only used as a boolean. */
export function isTested(node: Node): boolean {
  const parent = node.parent!;
  if (parent.type === T.UnaryExpression) return parent.operator === '!';
  if (parent.type === T.LogicalExpression) return parent.operator !== '??' && isTested(parent);
  return 'test' in parent && parent.test === node && parent.type !== T.SwitchCase;
}

/** Turns a receiver into an argument. `opening` replaces all of `whole` before it, and `closing` all after it up to `end`. */
export function asArgument(whole: Node, receiver: Node, opening: string, end: number, closing: string): Edit[] {
  return [between(whole.range[0], receiver.range[0], opening), between(receiver.range[1], end, closing)];
}

/** The file may call its own method of that name. */
export function checkMethodName(source: IndexedFile, call: TSESTree.CallExpression): Refusal | undefined {
  const name = calleeName(call)!;
  return definesMethod(source, name)
    ? { kind: 'scope', reason: `this file has a \`${name}\` method of its own`, at: call }
    : undefined;
}

export function isString(source: IndexedFile, node: Node): boolean {
  return typeOf(source, node) === 'string' || writtenTypeOf(source, node) === 'string';
}

/** As an argument, `null` is turned into text, where as a receiver it throws. A `try` may be there for that error. */
export function checkStringReceiver(source: IndexedFile, call: TSESTree.CallExpression): Refusal | undefined {
  const { object } = call.callee as TSESTree.MemberExpression;
  if (isString(source, object)) return undefined;
  const isGuarded = isInTry(call);
  return isGuarded
    ? { kind: 'state', reason: 'the `try` around it may be there to catch a value that is not a string', at: call }
    : checkMethodName(source, call);
}
