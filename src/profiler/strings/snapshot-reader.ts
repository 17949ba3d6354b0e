// A heap snapshot is JSON of a fixed layout, often larger than a string can be. This reads it front to back.
import { fileChunks } from '../file-chunks';

const [QUOTE, BACKSLASH, CLOSE, ZERO, NINE] = [...'"\\]09'].map((character) => character.charCodeAt(0)) as [
  number,
  number,
  number,
  number,
  number,
];
const END = -1;

export class SnapshotReader {
  private readonly chunks: Generator<Buffer, void>;
  private chunk: Buffer = Buffer.alloc(0);
  private at = 0;

  constructor(file: string) {
    this.chunks = fileChunks(file);
  }

  /** Moves past the next `marker`. With `keep`, returns the text before it. */
  skipPast(marker: string, keep = false): string {
    let passed = '';
    for (let matched = 0; matched < marker.length;) {
      const byte = this.next();
      if (byte === END) throw new Error(`the snapshot ends before ${marker}`);
      matched = byte === marker.charCodeAt(matched) ? matched + 1 : Number(byte === marker.charCodeAt(0));
      if (keep) passed += String.fromCharCode(byte);
    }
    return passed.slice(0, -marker.length);
  }

  /** Fills `row` with the next whole numbers. */
  readRow(row: Float64Array): void {
    for (let field = 0; field < row.length; field++) {
      let byte = this.next();
      for (; byte < ZERO || byte > NINE; byte = this.next())
        if (byte === END) throw new Error('the snapshot is cut off');
      let value = 0;
      for (; byte >= ZERO && byte <= NINE; byte = this.next()) value = value * 10 + byte - ZERO;
      row[field] = value;
    }
  }

  /** Reads a list of strings to its end, and keeps those whose index is wanted. */
  readStrings(wanted: ReadonlySet<number>): Map<number, string> {
    const found = new Map<number, string>();
    for (let index = 0, byte = this.next(); byte !== CLOSE && byte !== END; byte = this.next()) {
      if (byte !== QUOTE) continue;
      const bytes: number[] | undefined = wanted.has(index) ? [QUOTE] : undefined;
      for (let escaped = false; (byte = this.next()) !== END; escaped = !escaped && byte === BACKSLASH) {
        bytes?.push(byte);
        if (byte === QUOTE && !escaped) break;
      }
      if (bytes) found.set(index, JSON.parse(Buffer.from(bytes).toString()) as string);
      index++;
    }
    return found;
  }

  close(): void {
    this.chunks.return();
  }

  private next(): number {
    if (this.at === this.chunk.length) {
      const { value } = this.chunks.next();
      if (!value) return END;
      this.chunk = value;
      this.at = 0;
    }
    return this.chunk[this.at++]!;
  }
}
