// What a trial and its agents exchange, through the `trial` folder of a run.
import type { EscapingLiteral } from '../analysis/finding';

export const PLAN_FILE = 'plan.json';

export interface FilePosition {
  file: string;
  line: number;
  column: number;
}

export type Watched = Pick<EscapingLiteral, 'syntax' | 'shape'> & {
  file: string;
  /** Equal literals of one file would share a constant, and have the same number here. */
  group: number;
};

/**
 * `compare`: the values are the program's own, and are compared with copies. `trace`: each change is caught as it happens.
 * `check`: the program reads the edited files in place of those on disk.
 */
export type Plan = { mode: 'compare' | 'trace'; literals: Watched[] } | { mode: 'check'; files: EditedFile[] };

export interface EditedFile {
  file: string;
  /** Where the edited text is. */
  copy: string;
  /** The names of the constants that the edits added. */
  names: string[];
}

/** A line of `<thread>.events`. Literals are indexes into the plan's. `<thread>.counts` has a double for each. */
export type Event =
  | { changed: number; at?: FilePosition | undefined }
  | { compared: number; at?: FilePosition | undefined }
  /** A script with this constant of an edited file was compiled. */
  | { file: string; name: string };

/** In the `compare` run, each thread keeps this many values of a literal. The `trace` run has no limit. */
export const MOST_COMPARED = 10_000;
