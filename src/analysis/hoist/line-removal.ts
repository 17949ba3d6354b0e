import type { Edit } from '../finding';
import { commentBefore, type Source } from '../source';
import { T, type TSESTree } from '../syntax';

/** Removes `const name = value;` where it has its lines to itself and no comment speaks of it. */
export function lineRemoval(source: Source, node: TSESTree.VariableDeclaration): Edit | undefined {
  const { text } = source;
  if (node.kind !== 'const' || node.declarations.length > 1 || node.parent.type !== T.BlockStatement) return undefined;
  const start = node.range[0] - node.loc.start.column;
  const lineEnd = /^[ \t]*\r?\n/.exec(text.slice(node.range[1], node.range[1] + 80));
  if (!lineEnd || text.slice(start, node.range[0]).trim() || commentBefore(source, start)) return undefined;
  // Without this statement before it, the next one might continue the last, or become a directive.
  const next = node.parent.body[node.parent.body.indexOf(node) + 1];
  if (!next || /[([`+\-/<'"]/.test(text.charAt(next.range[0]))) return undefined;
  return { start, end: node.range[1] + lineEnd[0].length, text: '' };
}
