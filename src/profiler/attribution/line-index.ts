/** V8 and source maps also end a line at U+2028 and U+2029. Editors do not. */
export const ENGINE_BREAKS = /\r\n?|[\n\u2028\u2029]/g;
export const EDITOR_BREAKS = /\r\n?|\n/g;

/** Converts between offsets and positions. Lines and columns start at 0 here. */
export class LineIndex {
  private readonly starts = [0];

  constructor(text: string, breaks: RegExp) {
    // This makes no object for each line, as a match would.
    for (breaks.lastIndex = 0; breaks.test(text);) this.starts.push(breaks.lastIndex);
  }

  offsetAt(line: number, column: number): number {
    return (this.starts[line] ?? Infinity) + column;
  }

  positionAt(offset: number): { line: number; column: number } {
    const line = Math.max(0, lastAtMost(this.starts, offset));
    return { line, column: Math.max(0, offset - (this.starts[line] ?? 0)) };
  }
}

/** The index of the last of the `sorted` numbers that is at most `value`, or -1. */
export function lastAtMost(sorted: number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? 0) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
