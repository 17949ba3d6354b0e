import type { Edit } from '../finding';
import { commentBefore, type IndexedFile, skipSpaceBack } from '../source/indexed-file';
import { ownEnd, ownStart, siblingsOf } from '../source/statements';
import { type Node, T } from '../syntax/nodes';
import type { Hoistable } from './declaration';
import { allowsLogicalAssignment, styleOf } from './style';

const CHAINS = new Set([T.MemberExpression, T.CallExpression, T.ChainExpression, T.LogicalExpression]);

export function filledOnFirstUse(source: IndexedFile, node: Node, name: string, code: string): string {
  if (!styleOf(source).usesVar && allowsLogicalAssignment(source)) return `(${name} ??= ${code})`;
  const filled = `${name} || (${name} = ${code})`;
  return standsFree(node) ? filled : `(${filled})`;
}

/** Any expression but a sequence can stand here without parentheses. */
function standsFree(node: Node): boolean {
  const parent = node.parent!;
  if (parent.type === T.CallExpression || parent.type === T.NewExpression) return parent.callee !== node;
  return parent.type === T.VariableDeclarator || parent.type === T.ReturnStatement || parent.type === T.ForOfStatement;
}

/** Puts `code` in the place of a hoisted value, so that it joins no token around it. */
export function replace(
  source: IndexedFile,
  { node, types, lazy }: Pick<Hoistable, 'node' | 'types' | 'lazy'>,
  code: string,
): Edit {
  const { text } = source;
  let [start, end] = node.range;
  const parent = node.parent!;
  const open = skipSpaceBack(source, start) - 1;
  const isGrouped = parent.type === T.MemberExpression && parent.range[0] === open && text[end] === ')';
  // The parentheses of a JSDoc cast are part of it.
  if (isGrouped && !commentBefore(source, open)) [start, end] = [open, end + 1];
  // The cast has moved with the value, and `const` cannot be asserted of a name.
  if (types.cast && !lazy) [start, end] = [commentBefore(source, open)!.range[0], text.indexOf(')', node.range[1]) + 1];
  const joins = (offset: number): boolean => /[\p{ID_Continue}$]/u.test(text.charAt(offset));
  const statement = statementAt(node, start);
  const siblings = statement && siblingsOf(statement);
  const previous = siblings?.[siblings.indexOf(statement!) - 1];
  let before = joins(start - 1) && !code.startsWith('(') ? ' ' : '';
  // A leading parenthesis would continue the previous statement as a call. A leading name needs no guarding semicolon.
  if (code.startsWith('(')) before = previous && text[previous.range[1] - 1] !== ';' ? ';' : '';
  else if (
    siblings &&
    (!previous || previous.type === T.EmptyStatement || ownEnd(source, previous) < previous.range[1])
  )
    start = ownStart(source, statement);
  return { start, end, text: before + code + (joins(end) ? ' ' : '') };
}

/** `() => ({ … }[key])` needs its parentheses only while it starts with a brace. */
export function spareParentheses({ text }: IndexedFile, node: Node): Edit[] {
  let body = node;
  while (body.parent?.range[0] === node.range[0] && CHAINS.has(body.parent.type)) body = body.parent;
  const [start, end] = body.range;
  const isBody = body !== node && body.parent?.type === T.ArrowFunctionExpression;
  if (!isBody || !/=>\s*\(\{$/.test(text.slice(Math.max(0, start - 200), start + 1)) || text[end] !== ')') return [];
  return [start - 1, end].map((at) => ({ start: at, end: at + 1, text: '' }));
}

/** The statement that starts with this node. */
function statementAt(node: Node, start: number): Node | undefined {
  while (node.type !== T.ExpressionStatement && node.parent?.range[0] === start) node = node.parent;
  return node.type === T.ExpressionStatement ? node : undefined;
}
