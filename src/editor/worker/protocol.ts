// What crosses between the extension host and its worker. Lines start at 0 here, as in VS Code.
import type { Analysis, AnalysisOptions, Edit } from '../../analysis/finding';
import type { Charge as SiteOrCall } from '../../report/charges';
import type { Deopt, Run } from '../../report/profile';
import type { TrialRow } from '../../trial/rows';

export interface WorkerApi {
  /** Replaces the profile, or throws and keeps the one it has. */
  load(source: ProfileSource, perRequest: boolean): RunSummary;
  /** Makes the marks show the change since `base`, until the next `load`. With no base, they show counts again. */
  compare(base: ProfileSource | undefined): TotalChange | undefined;
  clear(): void;
  /** `stale` where the file ran with another text. */
  marks(file: string, text: string): FileMarks | 'stale' | undefined;
  lineDetails(file: string, line: number): LineDetails | undefined;
  hotspots(query: HotspotQuery): Hotspots | undefined;
  /** The lines that have a fix in the file on disk, if that is the text that ran. */
  fixableLines(options: SourceRequest['options']): number[];
  flameGraph(): string | undefined;
  hasFile(file: string): boolean;
  /** The text of a file of `RunSummary.embedded`. */
  source(file: string): string | undefined;
  importers(module: string, files: string[], root: string): Importer[];
  analyze(source: SourceRequest): Analysis;
  fixAll(source: SourceRequest): Edit[];
}

export interface ProfileSource {
  file: string;
  /** For a profile that was recorded elsewhere: the folders in which to look for its files. */
  roots?: string[];
}

export interface LineInFile {
  file: string;
  line: number;
}

export interface Importer {
  file: string;
  isTest: boolean;
}

/** What the figures of marks, hovers and hotspots mean. */
export interface Scale {
  /** In the heap and outside it. */
  totalBytes: number;
  /** All figures are for one HTTP request. */
  perRequest: boolean;
  /** The sign shown before a count that is not exact. */
  inexactSign: string;
}

export interface RunSummary extends Scale {
  run: Run;
  /** The files whose text is in the profile, and not on disk. */
  embedded: string[];
  headline: string;
  /** The collector's figures, or empty. */
  engine: string;
  /** The heaviest line of the user's own code, or else of any file. */
  heaviest?: LineInFile;
}

export interface TotalChange {
  /** Such as `-66 MB (-41%)`, or `no change in the total beyond noise`. */
  text: string;
  warnings: string[];
  /** The line that changed most, of the user's own code if any did. */
  largest?: LineInFile;
}

/** One entry a marked line, in line order. Typed arrays cross a thread in one copy, however long the file is. */
export interface FileMarks extends Pick<Scale, 'inexactSign'> {
  lines: Int32Array;
  counts: Float64Array;
  objects: Float64Array;
  calleeBytes: Float64Array;
  externalBytes: Float64Array;
  /** While two runs are compared: the change in bytes, or 0 where it is within noise. */
  changes?: Float64Array;
  /** From 0 to `HEAT_SHARES.length`. */
  heat: Uint8Array;
  flags: Uint8Array;
  notes: Map<number, string>;
}

export const INEXACT = 1;
export const OPTIMIZED_AWAY = 2;
export const MOSTLY_CALLEES = 4;
export const DEOPTIMIZED = 8;
export const MOSTLY_EXTERNAL = 16;

/** The share of the run's bytes from which a line has heat 1, 2, 3 and 4. */
export const HEAT_SHARES = [0.001, 0.01, 0.05, 0.2];

/** Its line starts at 1, as in the profile. */
export interface Charge extends SiteOrCall {
  /** Set for a place at which V8 deoptimized repeatedly. It has no bytes. */
  deopt?: Deopt;
}

export interface LineDetails extends Scale {
  /** Why the line allocates, and what to write instead, as Markdown. */
  why: string | undefined;
  /** The heaviest first. */
  sites: (Charge & { functionName: string })[];
  omitted: number;
  ownBytes: number;
  deopt: Deopt | undefined;
  /** The heaviest first. */
  callees: (Charge & { functionName: string })[];
  calleeBytes: number;
  /** The function that allocates most on this line, and its heaviest callers. */
  functionName: string;
  callers: (LineInFile & { name: string; lineKnown: boolean; bytes: number })[];
  /** While two runs are compared. */
  change?: { before: number; after: number } | 'noise';
  state: Run['state'];
}

export const GROUPINGS = ['line', 'file', 'function', 'class', 'package'] as const;

export interface HotspotQuery {
  groupBy: (typeof GROUPINGS)[number];
  sortBy: 'bytes' | 'count';
  myCodeOnly: boolean;
  stringsOnly: boolean;
}

export interface HotspotFigures {
  /** With those of callees, and those outside the heap. */
  bytes: number;
  calleeBytes: number;
  externalBytes: number;
  count: number;
  exact: boolean;
}

export interface Hotspot extends LineInFile, HotspotFigures {
  /** What allocates most on the line. */
  what: string;
  why: string;
  functionName: string;
  isUsers: boolean;
  /** False for code with no file, such as Node's own. */
  hasSource: boolean;
}

export interface HotspotGroup extends HotspotFigures {
  key: string;
  name: string;
  /** Where a group's name does not say it all: the file of a function, or the whole path of a file. */
  file?: string;
  lines: Hotspot[];
  omitted: number;
}

export interface Hotspots extends Scale {
  /** One group where the query groups by line. */
  groups: HotspotGroup[];
  omitted: number;
  lists: HeapList[];
}

export interface HeapList {
  title: string;
  note: string;
  /** Each has a place or a label. */
  items: { place?: LineInFile; label?: string; description: string }[];
}

export interface TrialResult {
  command: string;
  /** With absolute paths. */
  rows: TrialRow[];
}

export interface SourceRequest {
  text: string;
  options: Omit<AnalysisOptions, 'measured'>;
  /** For each line of `text`, the same line in the profile, or -1. Absent where the profile does not apply. */
  origins?: Int32Array;
  /** What a trial run found in this very text. */
  trial?: TrialResult | undefined;
}
