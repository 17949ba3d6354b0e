// Makes one list of edits from several fixes.
import { addTo, firstIndex } from '../collections';
import type { Edit } from '../finding';
import type { IndexedFile } from '../source/indexed-file';
import type { Spot } from './placement';

export interface Change {
  /** The declaration to add to the home, and where. Undefined if there is none. */
  declaration?: { text: string; spot: Spot; note?: string };
  /** A variable that the declaration needs. */
  alsoDeclares?: Pick<Change, 'name' | 'declaration'>;
  edits: Edit[];
  name?: string;
  /** The name was in the file before. */
  isNamed?: boolean;
  lazy?: boolean;
  /** It moves code as it is, so the fixes inside that code go first. */
  isMove?: boolean;
}

export type Hoist = Change & { name: string; lazy: boolean };

/** A change that would edit the same text as an earlier one is left for the next pass. */
export function combined(source: IndexedFile, all: Change[]): { edits: Edit[]; applied: number } {
  const hoists = withoutOverlaps(all.toSorted((a, b) => Number(a.isMove ?? false) - Number(b.isMove ?? false)));
  const groups = new Map<Spot, string[]>();
  const notes = new Set<string | undefined>([undefined]);
  const rank = ({ lazy = false, declaration }: Change): number =>
    Number(lazy) + Number(declaration?.note !== undefined);
  const declared = new Set<string | undefined>();
  const inOrder = hoists.toSorted((a, b) => rank(a) - rank(b));
  for (const { declaration, name } of inOrder.flatMap((one) => [one.alsoDeclares ?? [], one].flat())) {
    if (!declaration || declared.has(name)) continue;
    const { spot, text, note } = declaration;
    addTo(groups, spot, notes.has(note) ? text : note + text);
    notes.add(note);
    declared.add(name);
  }
  const insertions = [...groups].map(([spot, texts]) => spot.insert(texts));
  const edits = [...insertions, ...new Set(hoists.flatMap((hoist) => hoist.edits))];
  return {
    edits: tidied(
      source,
      edits.sort((a, b) => a.start - b.start || a.end - b.end),
    ),
    applied: hoists.length,
  };
}

/** With its quotes, so that a string is not taken for a name. */
const WORD = /[\p{ID_Continue}$'"]+/gu;

/** Where the edits write a name, in the text after them. */
export function mentions(edits: Edit[], name: string): number[] {
  let shift = 0;
  return edits.flatMap(({ start, end, text }) => {
    const offsets = [...text.matchAll(WORD)].flatMap(({ 0: word, index }) =>
      word === name ? start + shift + index : [],
    );
    shift += text.length - (end - start);
    return offsets;
  });
}

function withoutOverlaps(hoists: Change[]): Change[] {
  const taken: Edit[] = [];
  const placeOf = ({ start }: Edit): number => firstIndex(taken, ({ end }) => end > start);
  const clashes = (edit: Edit): boolean => (taken[placeOf(edit)]?.start ?? Infinity) < edit.end;
  return hoists.filter(({ edits }) => {
    if (edits.some(clashes)) return false;
    for (const edit of edits) taken.splice(placeOf(edit), 0, edit);
    return true;
  });
}

/** Adjacent edits are merged, so that callers need not order them. Removed lines leave no stray blank line. */
function tidied({ text }: IndexedFile, sorted: Edit[]): Edit[] {
  const edits: Edit[] = [];
  const isRemoval = ({ start, end, text: added }: Edit): boolean =>
    !added && text[start - 1] === '\n' && text[end - 1] === '\n';
  for (const [i, edit] of sorted.entries()) {
    const last = edits.at(-1);
    // A declaration may go where an alias was, after the indentation that leaves with the alias.
    if (last && last.end >= edit.start)
      Object.assign(last, { end: Math.max(last.end, edit.end), text: last.text + edit.text });
    else edits.push({ ...edit });
    const now = edits.at(-1)!;
    if (!isRemoval(now) || !/(\{|\n)[ \t]*\r?\n$/.test(text.slice(Math.max(0, now.start - 200), now.start))) continue;
    const blank = /^[ \t]*\r?\n/.exec(text.slice(now.end, now.end + 200))?.[0].length ?? 0;
    if (now.end + blank <= (sorted[i + 1]?.start ?? Infinity)) now.end += blank;
  }
  return edits;
}
