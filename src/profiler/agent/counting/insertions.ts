// Each piece of code that the rewriter inserts follows a comment that gives its length. So the rewritten text, and any
// part of it, leads back to the original with no table. This also runs on the program's thread.
import { indexOf, slice } from '../intrinsics';

/** The space keeps a `/` before it from starting a line comment. In two parts, so that this file holds no mark. */
export const MARK = [' /*', 'al#'].join('');
const MARK_END = '*/';

/** The one name that rewritten code shares, too long for a minifier to choose. Each text's cells start with it too. */
export const RUNTIME = '$allens';

export function marked(code: string): string {
  return `${MARK}${code.length}${MARK_END}${code}`;
}

/** Where the insertion that starts at `start` ends. */
function endOfInsertion(text: string, start: number): number {
  const close = indexOf(text, MARK_END, start + MARK.length);
  const length = close < 0 ? NaN : +slice(text, start + MARK.length, close);
  return length >= 0 ? close + MARK_END.length + length : text.length;
}

export function withoutInsertions(text: string): string {
  let kept = '';
  let from = 0;
  for (let start = indexOf(text, MARK); start >= 0; start = indexOf(text, MARK, from)) {
    kept += slice(text, from, start);
    from = endOfInsertion(text, start);
  }
  return from === 0 ? text : kept + slice(text, from);
}

/** Leads from places in a rewritten text to those in the original. Lines and columns start at 0. */
export class Insertions {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** Where each insertion stands in the original. */
  private readonly places: number[] = [];
  private lineStarts: number[] | undefined;

  constructor(readonly text: string) {
    let inserted = 0;
    for (let at = 0, start = indexOf(text, MARK); start >= 0; at++) {
      const end = endOfInsertion(text, start);
      this.starts[at] = start;
      this.ends[at] = end;
      this.places[at] = start - inserted;
      inserted += end - start;
      start = indexOf(text, MARK, end);
    }
  }

  offsetAsWritten(offset: number): number {
    let low = 0;
    for (let high = this.starts.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((this.starts[middle] ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return offset;
    const beyond = offset - (this.ends[low - 1] ?? 0);
    return (this.places[low - 1] ?? 0) + (beyond > 0 ? beyond : 0);
  }

  offsetAt(line: number, column: number): number {
    return (this.lines()[line] ?? NaN) + column;
  }

  columnAsWritten(line: number, column: number): number {
    const start = this.lines()[line];
    return start === undefined ? column : this.offsetAsWritten(start + column) - this.offsetAsWritten(start);
  }

  touchesLine(line: number): boolean {
    return indexOf(this.lineAsRun(line), MARK) >= 0;
  }

  lineAsWritten(line: number): string {
    const text = withoutInsertions(this.lineAsRun(line));
    let end = text.length;
    while (end > 0 && isLineBreak(text[end - 1])) end--;
    return slice(text, 0, end);
  }

  private lineAsRun(line: number): string {
    const starts = this.lines();
    return slice(this.text, starts[line] ?? 0, starts[line + 1]);
  }

  private lines(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const { text } = this;
    const starts = [0];
    // Searching is much faster than a look at each character.
    const hasOtherBreaks = indexOf(text, '\r') >= 0 || indexOf(text, '\u2028') >= 0 || indexOf(text, '\u2029') >= 0;
    for (let at = 0; at < text.length; at++) {
      if (!hasOtherBreaks && (at = indexOf(text, '\n', at)) < 0) break;
      if (isLineBreak(text[at]) && !(text[at] === '\r' && text[at + 1] === '\n')) starts[starts.length] = at + 1;
    }
    return (this.lineStarts = starts);
  }
}

function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r' || character === '\u2028' || character === '\u2029';
}
