// What the agent and the process that launched it exchange, all through one temporary folder.

export interface AgentConfig {
  folder: string;
  /** Load TypeScript and JSX with the built-in loader. */
  typescript: boolean;
  /** Leave out npm, yarn and pnpm, which only start the program. */
  skipLaunchers: boolean;
  /** Record nothing, and follow the plan in the `trial` folder. */
  trial?: boolean;
  /** Record only each thread's totals. */
  meterOnly?: boolean;
  /** Sample what stays alive, in place of all that is allocated; through v8-profiler-next if its path is given. */
  retained?: { interval: number; packagePath: string | undefined };
  /** Take a heap snapshot at each thread's end. */
  strings?: boolean;
  deopts?: boolean;
  /** Keep V8 from inlining functions. */
  noInlining?: boolean;
  /** Write counters into the source. Without this, V8's coverage gives all counts. */
  counters?: { cacheFolder: string | undefined };
  /** Restart counting when the run has begun this many HTTP requests, and the next one arrives. */
  skipRequests?: number | undefined;
  /** The process was started to outlive its parent. */
  detached?: boolean;
}

/** V8 needs about ten times a heap's memory to take its snapshot. */
export const MOST_SNAPSHOT_HEAP = 1_000_000_000;

/** Names inside the run's folder. */
export const RUN_FILES = {
  /** `<process>.json`: a `ProcessNote`. */
  processes: 'processes',
  /** `<process>-<thread>.json`: a `SavedRecording`. */
  recordings: 'recordings',
  /** Script texts, named by V8's hash of them. */
  sources: 'sources',
  /** Texts with counters, as cache entries under their keys. */
  rewritten: 'rewritten',
  /** What the built-in loader made of a file, named by `compiledName`. */
  compiled: 'compiled',
  /** What the built-in loader has to tell the user, a file for each message. */
  warnings: 'warnings',
  /** `<process>-<thread>.json`: a `Meter`, with `meterOnly`. */
  meters: 'meters',
  /** `<process>-<thread>.heapsnapshot`, with `strings`. */
  snapshots: 'snapshots',
  /** `<pid>-<thread>.log`: what V8's optimizer inlined, and with `deopts` what it gave up. */
  optimizer: 'optimizer',
  /** See src/trial/protocol.ts. */
  trial: 'trial',
  /** An empty file for each time that counting is to restart. */
  restarts: 'restarts',
  /** `skipped`: a byte for each HTTP request, up to `skipRequests`. */
  requests: 'requests',
  /** An empty file, named as its note, for each process that is about to be killed. See last-call.ts. */
  lastCalls: 'last-calls',
  /** A `Request` to every agent. */
  request: 'request.json',
} as const;

/** The names of the restarts that `--skip` and `--skip-requests` make. */
export const RESTARTS = { time: 'time', requests: 'requests' } as const;

export interface Request {
  id: number;
  /**
   * A signal: act as if it had arrived, unless it just has. `halt`: save everything, then die.
   * `leave`: save everything and let the process go on alone.
   */
  action: NodeJS.Signals | 'halt' | 'leave';
}

export interface ProcessNote {
  pid: number;
  node: string;
  /** As Electron's V8 does. Objects then have other sizes than attribution expects. */
  compressesPointers: boolean;
  /** The restarts of counting that the run had made when the process last looked. */
  restarts: number;
  /** The agent has written all it ever will. */
  finished: boolean;
  /** The process at whose end Windows kills this one. */
  diesWith?: number;
  /** The signal by which the agent ended the process. Windows gives only an exit code of 1. */
  signal?: NodeJS.Signals;
  /** The process sent itself SIGKILL. */
  killed?: boolean;
  /** The uncaught error that ended the process. */
  error?: string;
  /** Why recording stopped early. */
  fault?: string;
  engine?: EngineFigures;
}

export interface EngineFigures {
  collections: number;
  gcMs: number;
  peakHeapBytes: number;
}

/** Everything one thread has done so far. Positions are V8's: they start at 0. */
export interface Recording {
  /** A snapshot was asked for, and the heap was past `MOST_SNAPSHOT_HEAP`. */
  heapTooLarge?: boolean;
  /** The number of the restart at which this recording begins. */
  restarts?: number;
  /** A coverage tool held the counts at that restart, so those of `scripts` may include what came before. */
  countsFromStart?: boolean;
  /** The HTTP requests that the thread has begun to serve. */
  requests?: number;
  /** A trace has borrowed the sampler. */
  hasTraced?: boolean;
  scripts: RecordedScript[];
  frames: Frame[];
  buckets: Bucket[];
  calls: RecordedCall[];
}

export interface SavedRecording extends Recording {
  /** The scripts with counters. They are not among `scripts`, and their frames have the columns of the text that ran. */
  counted: SavedCounters[];
}

export interface SavedCounters {
  id: string;
  url: string;
  key: string;
  /** When the thread first loaded it, as `Date.now()`. */
  loadedAt: number;
  cells: number[];
  /** The cells at the last restart. */
  skipped?: number[] | undefined;
}

export interface Frame {
  scriptId: string;
  url: string;
  name: string;
  line: number;
  column: number;
}

/** Samples of one size that a function made, itself or through one built-in. */
export interface Bucket {
  frame: number;
  /** The built-in that the function called, or ''. */
  via: string;
  /** The sampling interval that `size` is scaled to, 0 where it is the object's true size, or `UNSIZED`. */
  interval: number;
  size: number;
  bytes: number;
}

/** A bucket's `size` may be rounded above this. */
export const MOST_EXACT_SIZE = 4096;

/** The interval of a bucket whose objects may have had any size. */
export const UNSIZED = -1;

export interface RecordedCall {
  parent: number;
  /** An index into `frames`, or `SMALL_CALLS`. */
  frame: number;
  bytes: number;
}

/** Stands for the callees that were too small to keep apart. */
export const SMALL_CALLS = -1;

export interface RecordedScript {
  id: string;
  url: string;
  length: number;
  functions: FunctionCoverage[];
  /** `functions` at the last restart. */
  skipped?: FunctionCoverage[] | undefined;
  /** Known once the thread has ended: see `saveSources`. */
  details?: ScriptDetails;
}

export interface ScriptDetails {
  hash: string;
  startLine: number;
  startColumn: number;
}

export interface FunctionCoverage {
  name: string;
  start: number;
  end: number;
  /** False for code that came from a cache, which has a count of calls only. */
  hasBlocks: boolean;
  /** `[offset, change]` pairs in order: the count at an offset is the sum of the changes up to it. */
  steps: [number, number][];
}
