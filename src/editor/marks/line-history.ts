/** The part of VS Code's change event that says which lines moved. */
export interface Change {
  range: { start: { line: number; character: number }; end: { line: number } };
  text: string;
}

const NEW_LINE = -1;
const LINE_END = /\r\n|\r|\n/;

/** Follows the lines of a text through edits. Lines start at 0. */
export class LineHistory {
  /** Both are made at the first edit, which most files never get. */
  private edited: { original: string[]; origins: number[] } | undefined;

  constructor(readonly originalText: string) {}

  get isEdited(): boolean {
    return this.edited !== undefined;
  }

  /** The original number of `line`, whose text is now `text()`. -1 if the line is new or was edited. */
  originOf(line: number, text: () => string): number {
    const origin = this.likelyOriginOf(line);
    return !this.edited || (origin !== NEW_LINE && this.edited.original[origin] === text()) ? origin : NEW_LINE;
  }

  /** Like `originOf`, but also gives the original number of an edited line. */
  likelyOriginOf(line: number): number {
    return this.edited ? (this.edited.origins[line] ?? NEW_LINE) : line;
  }

  /** The line that `origin` has become, or the first one after it that is left. */
  lineNow(origin: number): number {
    if (!this.edited) return origin;
    const { origins } = this.edited;
    const line = origins.includes(origin) ? origins.indexOf(origin) : origins.findIndex((other) => other > origin);
    return line < 0 ? origins.length - 1 : line;
  }

  /** For a text that is the original again. */
  reset(): void {
    this.edited = undefined;
  }

  /** Takes the changes of one event, whose ranges all refer to the text before it. */
  apply(changes: readonly Change[]): void {
    const original = this.edited?.original ?? this.originalText.split(LINE_END);
    const before = this.edited?.origins ?? original.map((_, line) => line);
    const origins: number[] = [];
    let next = 0;
    const copyUpTo = (end: number): void => {
      while (next < end) origins.push(before[next++] ?? NEW_LINE);
    };
    for (const { range, text } of changes.toSorted(inTextOrder)) {
      const { start, end } = range;
      copyUpTo(start.line + 1);
      const first = origins.pop() ?? NEW_LINE;
      const last = end.line > start.line ? (before[end.line] ?? NEW_LINE) : first;
      next = end.line + 1;
      // The first and last lines may survive the edit unchanged. `originOf` checks that by comparing their text.
      const lines = text.split(LINE_END).map(() => NEW_LINE);
      const keepsStart = (original[first] ?? '').slice(0, start.character).trim() !== '';
      if (keepsStart || end.line > start.line) lines[0] = first;
      if (!keepsStart || (end.line > start.line && lines.length > 1)) lines[lines.length - 1] = last;
      for (const origin of lines) origins.push(origin);
    }
    copyUpTo(before.length);
    this.edited = { original, origins };
  }
}

function inTextOrder({ range: a }: Change, { range: b }: Change): number {
  return a.start.line - b.start.line || a.start.character - b.start.character || a.end.line - b.end.line;
}
