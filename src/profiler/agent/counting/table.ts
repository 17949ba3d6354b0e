/** What each cell counts. Offsets are into the original text. */
export interface Table {
  /** Also the top level and the field initializers of classes, under the names that V8's coverage gives them. */
  functions: [name: string, start: number, end: number, cell: number][];
  /** By the start of the branch. */
  branches: Cells;
  /** What follows a statement, by that statement's end. */
  continuations: Cells;
  /** What follows an `await` or a `yield`, by its start. */
  resumptions: Cells;
  /** The first of the `LENGTH_CELLS`, by the end of the call. */
  lengths: Cells;
  /** By the end of the call. */
  changes: Cells;
  /** The first of the `EXTERNAL_CELLS`, by the end of the call. */
  externals: Cells;
}

export type Cells = [offset: number, cell: number][];

/** Every cell only grows, so the least length is kept as its distance from `LONGEST`. */
export const LENGTH_CELLS = { times: 0, sum: 1, most: 2, least: 3, length: 4 } as const;
export const LONGEST = 2 ** 31 - 1;

/** Memory outside the heap comes too fast for one cell of bytes, so whole units are counted apart from the rest. */
export const EXTERNAL_CELLS = { units: 0, bytes: 1, length: 2 } as const;
export const EXTERNAL_UNIT = 1024;
