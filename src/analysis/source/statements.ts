// Where a statement's text and comments start and end, and how to take it out of its list.
import type { Edit } from '../finding';
import { type Node, T, type TSESTree } from '../syntax/nodes';
import { commentBefore, commentsBetween, type IndexedFile, skipSpaceBack } from './indexed-file';

type Located = Pick<Node, 'range' | 'loc'>;

/** With no semicolon before it, a statement that starts with one of these would continue the last. */
export const CONTINUES = /[([`+\-/<]/;
/** Nobody indents further, and a minified line is not searched. */
const MAX_INDENT = 200;

/** Code without semicolons puts one before a line that starts with a bracket. The parser gives it to the last statement. */
export function ownEnd(source: IndexedFile, { range: [, end] }: Node): number {
  if (source.text[end - 1] !== ';') return end;
  let before = end - 1;
  for (let comment; (comment = commentBefore(source, before));) before = comment.range[0];
  before = skipSpaceBack(source, before);
  return /[\r\n]/.test(source.text.slice(before, end - 1)) ? before : end;
}

/** The start of a statement, or of the semicolon that guards it. */
export function ownStart(source: IndexedFile, { range: [start], loc }: Node): number {
  const isGuarded = loc.start.column < MAX_INDENT && source.text.slice(start - loc.start.column, start).trim() === ';';
  return isGuarded ? source.text.lastIndexOf(';', start) : start;
}

export function startsLine({ text }: IndexedFile, { range, loc }: Located): boolean {
  return loc.start.column < MAX_INDENT && !text.slice(range[0] - loc.start.column, range[0]).trim();
}

export function siblingsOf({ parent }: Node): Node[] | undefined {
  const list = parent?.type === T.SwitchCase ? parent.consequent : parent && 'body' in parent ? parent.body : undefined;
  return Array.isArray(list) ? list : undefined;
}

/** The comments on lines of their own right above a node. */
export function commentsAbove(source: IndexedFile, node: Located, start = node.range[0]): TSESTree.Comment[] {
  const comments: TSESTree.Comment[] = [];
  for (let above = commentBefore(source, start); above; above = commentBefore(source, above.range[0])) {
    if (above.loc.end.line < (comments[0] ?? node).loc.start.line - 1 || !startsLine(source, above)) break;
    comments.unshift(above);
  }
  return comments;
}

/** The comments that follow `end` on its line, with no code between. */
export function commentsAfter(source: IndexedFile, end: number): TSESTree.Comment[] {
  const comments: TSESTree.Comment[] = [];
  for (;;) {
    const gap = /^[ \t]*/.exec(source.text.slice(end, end + MAX_INDENT))![0].length;
    const [next] = commentsBetween(source, end + gap, end + gap + 1);
    if (!next) return comments;
    comments.push(next);
    end = next.range[1];
  }
}

/** Takes out this text, with its lines where it has them to itself, or else with the spaces on one side of it. */
export function removal({ text }: IndexedFile, start: number, end: number): Edit {
  let [from, to] = [start, end];
  while (/[ \t]/.test(text.charAt(from - 1))) from--;
  while (/[ \t]/.test(text.charAt(to))) to++;
  const lineEnd = /^\r?\n/.exec(text.slice(to, to + 2))?.[0];
  if (!lineEnd) return { start, end: to, text: '' };
  return { start: from, end: from === 0 || text[from - 1] === '\n' ? to + lineEnd.length : to, text: '' };
}

/** Without the statement, the next one does not continue the last, and does not become a directive. */
export function canGo(source: IndexedFile, statement: Node): boolean {
  const siblings = siblingsOf(statement);
  const next = siblings?.[siblings.indexOf(statement) + 1];
  if (!next) return false;
  const first = source.text.charAt(next.range[0]);
  const isGuarded = ownEnd(source, statement) < statement.range[1];
  if (isGuarded) return siblings[0] !== statement;
  // On a shared line, the statement's semicolon may be all that ends the one before it.
  const previous = siblings[siblings.indexOf(statement) - 1];
  const endsItself =
    !previous || /[;}]/.test(source.text.charAt(previous.range[1] - 1)) || startsLine(source, statement);
  return endsItself && !CONTINUES.test(first) && !/['"]/.test(first);
}

/** Removes `const name = value;` where it has its lines to itself and no comment speaks of it. */
export function lineRemoval(source: IndexedFile, node: TSESTree.VariableDeclaration): Edit | undefined {
  if (node.kind !== 'const' || node.declarations.length > 1 || node.parent.type !== T.BlockStatement) return undefined;
  if (!startsLine(source, node) || commentBefore(source, node.range[0]) || !canGo(source, node)) return undefined;
  const edit = removal(source, node.range[0], ownEnd(source, node));
  return source.text[edit.end - 1] === '\n' ? edit : undefined;
}
