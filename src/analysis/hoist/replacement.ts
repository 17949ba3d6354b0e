import type { Edit } from '../finding';
import { commentBefore, skipSpaceBack, type Source } from '../source';
import { type Node, T } from '../syntax';
import type { Hoistable } from './declaration';
import type { Layout } from './layout';

export function filledOnFirstUse({ isEs5 }: Layout, name: string, code: string): string {
  return isEs5 ? `(${name} || (${name} = ${code}))` : `(${name} ??= ${code})`;
}

/** Puts `code` in the place of a hoisted value, so that it joins no token around it. */
export function replace(
  source: Source,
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
  const before = code.startsWith('(') && continuesStatement(source, node, start) ? ';' : joins(start - 1) ? ' ' : '';
  return { start, end, text: before + code + (joins(end) ? ' ' : '') };
}

/** Whether a parenthesis at `start` would call the end of the statement before. */
function continuesStatement(source: Source, node: Node, start: number): boolean {
  while (node.type !== T.ExpressionStatement && node.parent?.range[0] === start) node = node.parent;
  const { parent } = node;
  if (node.type !== T.ExpressionStatement || !parent) return false;
  const siblings = parent.type === T.SwitchCase ? parent.consequent : 'body' in parent ? parent.body : undefined;
  const previous = Array.isArray(siblings) ? (siblings as Node[])[(siblings as Node[]).indexOf(node) - 1] : undefined;
  return previous !== undefined && source.text[previous.range[1] - 1] !== ';';
}
