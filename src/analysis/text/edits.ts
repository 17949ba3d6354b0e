import type { Edit } from '../finding';

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let offset = 0;
  for (const edit of edits) {
    result += text.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }
  return result + text.slice(offset);
}

/** The edits that do at once what `first` and then `second` do. `between` is the text after `first`. */
export function composeEdits(first: readonly Edit[], second: readonly Edit[], between: string): Edit[] {
  let shift = 0;
  // Both lists in the offsets of `between`, where edits that touch become one.
  const earlier = first.map(({ start, end, text }) => {
    const growth = text.length - (end - start);
    shift += growth;
    return { start: start + shift - growth, end: end + shift, growth, text: undefined };
  });
  const pieces = [...earlier, ...second.map((edit) => ({ ...edit, growth: 0 }))].sort((a, b) => a.start - b.start);
  const composed: Edit[] = [];
  shift = 0;
  for (let i = 0; i < pieces.length;) {
    const { start } = pieces[i]!;
    const shiftBefore = shift;
    const inner: Edit[] = [];
    let end = start;
    for (; i < pieces.length && pieces[i]!.start <= end; i++) {
      const piece = pieces[i]!;
      end = Math.max(end, piece.end);
      shift += piece.growth;
      if (piece.text !== undefined)
        inner.push({ start: piece.start - start, end: piece.end - start, text: piece.text });
    }
    composed.push({ start: start - shiftBefore, end: end - shift, text: applyEdits(between.slice(start, end), inner) });
  }
  return composed;
}
