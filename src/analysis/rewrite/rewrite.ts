// A rewrite is any fix but a hoist. It refuses by early returns, and gives edits only where the program stays the same.
import type { Refusal } from '../escape/refusal';
import type { Edit, Fix } from '../finding';
import { type Change, combined, mentions } from '../hoist/combine';
import { directivesOf } from '../hoist/directives';
import type { Plan } from '../hoist/hoister';
import { commentsBetween, type IndexedFile, textOf } from '../source/indexed-file';
import { siblingsOf } from '../source/statements';
import { type Node, T } from '../syntax/nodes';
import type { Reading } from '../values/reader';
import type { Room } from './room';

export interface Rewritten extends Change {
  title: string;
}

export interface Tools {
  /** The place for declarations that serve `node`. `reading` has the variables that they will read. */
  roomFor(node: Node, reading?: Reading): Room | Refusal;
  /** The first of these names, each given as words, that is used nowhere in the file. */
  localName(...wishes: string[]): string | undefined;
}

export type Rewrite = (tools: Tools) => Rewritten | Refusal;

/** Makes a fix of a rewrite, unless that would lose a comment or its meaning. */
export function planOf(source: IndexedFile, node: Node, { title, ...change }: Rewritten): Plan | Refusal {
  const written = [change.declaration, ...change.edits].map((part) => part?.text).join();
  const lost = change.edits
    .flatMap(({ start, end }) => commentsBetween(source, start, end))
    .find((comment) => !written.includes(textOf(source, comment).split(/[\r\n]/)[0]!));
  if (lost) return { kind: 'comment', reason: 'a comment in it would be lost', at: node };
  const { byLine } = directivesOf(source);
  const lineOf = ({ start }: Edit): number =>
    node.loc.start.line +
    lineBreaks(source.text.slice(node.range[0], start)) -
    lineBreaks(source.text.slice(start, node.range[0]));
  const leavesLine = change.declaration !== undefined || change.edits.some(({ text }) => text.includes('\n'));
  if (leavesLine && change.edits.some((edit) => byLine.has(lineOf(edit))))
    return {
      kind: 'comment',
      reason: 'a directive comment applies to its line, and would not cover all of the new code',
      at: node,
    };
  const preferred = { ...change, edits: change.edits.map((edit) => keptApart(source, node, edit)) };
  const { edits } = combined(source, [preferred]);
  const fix: Fix = { title, edits };
  if (change.name !== undefined && !change.isNamed) fix.nameAt = mentions(edits, change.name);
  return { preferred, fixes: [fix] };
}

function lineBreaks(text: string): number {
  return text.split('\n').length - 1;
}

/** New code must not join a word beside it, or continue the statement above. */
function keptApart(source: IndexedFile, node: Node, edit: Edit): Edit {
  const { text } = source;
  const isWord = (character: string | undefined): boolean => /[\p{ID_Continue}$]/u.test(character ?? '');
  if (isWord(edit.text.at(-1)) && isWord(text[edit.end])) edit = { ...edit, text: `${edit.text} ` };
  const first = edit.text[0] ?? text[edit.end];
  if (isWord(text[edit.start - 1]) && !isWord(text[edit.start]) && isWord(first))
    return { ...edit, text: ` ${edit.text}` };
  let statement = node;
  while (statement.parent && statement.type !== T.ExpressionStatement) statement = statement.parent;
  if (statement.range[0] !== edit.start || isWord(first)) return edit;
  const siblings = siblingsOf(statement) ?? [];
  const previous = siblings[siblings.indexOf(statement) - 1];
  return previous && text[previous.range[1] - 1] !== ';' ? { ...edit, text: `;${edit.text}` } : edit;
}
