// What crosses between the extension host and its worker. Lines start at 0 here, as in VS Code.
import type { Analysis, AnalysisOptions, Edit } from '../../analysis/finding';
import type { Run, Site } from '../../report/profile';

export interface WorkerApi {
  /** Replaces the profile, or throws and keeps the one it has. */
  load(file: string): RunSummary;
  clear(): void;
  /** `stale` where the file ran with another text. */
  marks(file: string, text: string): FileMarks | 'stale' | undefined;
  sitesOnLine(file: string, line: number): LineSites;
  analyze(source: SourceRequest): Analysis;
  fixAll(source: SourceRequest): Edit[];
}

export interface RunSummary {
  run: Run;
  headline: string;
  /** The heaviest line of the user's own code, or else of any file. */
  heaviest?: { file: string; line: number };
}

/** One entry a marked line, in line order. Typed arrays cross a thread in one copy, however long the file is. */
export interface FileMarks {
  lines: Int32Array;
  counts: Float64Array;
  objects: Float64Array;
  /** From 0 to `HEAT_SHARES.length`. */
  heat: Uint8Array;
  flags: Uint8Array;
  notes: Map<number, string>;
}

export const INEXACT = 1;
export const OPTIMIZED_AWAY = 2;

/** The share of the run's bytes from which a line has heat 1, 2, 3 and 4. */
export const HEAT_SHARES = [0.001, 0.01, 0.05, 0.2];

export interface LineSites {
  /** The heaviest ones, in source order. */
  sites: (Site & { functionName: string })[];
  omitted: number;
  totalBytes: number;
  state: Run['state'];
}

export interface SourceRequest {
  text: string;
  options: Omit<AnalysisOptions, 'measured'>;
  /** For each line of `text`, the same line in the profile, or -1. Absent where the profile does not apply. */
  origins?: Int32Array;
}

export interface Request {
  id: number;
  method: keyof WorkerApi;
  args: unknown[];
}

export type Reply = { id: number } & ({ value: unknown } | { error: Error; isInputError: boolean });
