// The saved form of a run: plain JSON, described in docs/profile-format.md. Lines and columns start at 1.

export const PROFILE_FORMAT = 'alloclens-profile';
export const PROFILE_VERSION = 1;

export interface Profile {
  format: typeof PROFILE_FORMAT;
  version: typeof PROFILE_VERSION;
  run: Run;
  files: ProfileFile[];
  functions: ProfileFunction[];
  /** The call tree. Each node comes after its parent. */
  calls: CallNode[];
  /** With `--strings`. Most bytes first. */
  strings?: RepeatedString[];
}

/** A value that the heap held many times at the end of the run. */
export interface RepeatedString {
  /** Cut short, with `…`. */
  value: string;
  copies: number;
  /** What all copies but one take. */
  bytes: number;
  /** What holds most of them, such as `Row.status`. */
  holder: string;
}

export const SAMPLERS = ['inspector', 'v8-profiler-next'] as const;
export type SamplerName = (typeof SAMPLERS)[number];

export const COUNT_SOURCES = ['counters', 'coverage'] as const;
export type CountSourceName = (typeof COUNT_SOURCES)[number];

export interface Run {
  command: string[];
  cwd: string;
  /** The version of the Node that ran the program, such as `v20.20.2`. */
  node: string;
  /** ISO 8601. */
  startedAt: string;
  /** Of the part that the profile covers. */
  durationMs: number;
  /** Where counting was restarted: the time before that, which is left out. */
  skippedMs?: number;
  /** The HTTP requests that were served. Where it is missing, they were not counted. */
  requests?: number;
  /** `running`: a checkpoint of a live program. `partial`: a process died after its last checkpoint. */
  state: 'complete' | 'partial' | 'running';
  exitCode: number | null;
  signal: string | null;
  processes: number;
  threads: number;
  /** The mean number of bytes between two samples. */
  samplingInterval: number;
  /** Whether V8 was free to inline functions. Where it is missing, V8 was not. */
  inlining?: boolean;
  /** `counters` where any file had them. Where it is missing, the counts are from coverage. */
  counts?: CountSourceName;
  /** Whether memory outside the heap was measured. It is not in a file whose `counts` is `coverage`. */
  external?: boolean;
  /** The script that was run only defines and exports functions: none of them ran. */
  onlyLoaded?: boolean;
  /** Whole sentences on what a reader of these numbers should know. */
  warnings: string[];
  /** The program's own collections, and the most that one thread's heap held. Missing where a process was cut off. */
  engine?: { collections: number; gcMs: number; peakHeapBytes: number };
  /** With `--retained`: the sampler that gave the sites their `retainedBytes`. */
  retainedBy?: SamplerName;
}

export interface ProfileFile {
  /** An absolute path, or a name such as `node:fs` or `(eval)` for code that has no file. */
  path: string;
  /** The npm package under `node_modules` that holds the file, `node` for the runtime, null for the user's own code. */
  package: string | null;
  /** `hashSource` of the text that ran, or null where that text is unknown. */
  hash: string | null;
  /** The text itself, for a file that is not on disk: a source map's own, or an earlier version. */
  source?: string;
  /** In source order. */
  sites: Site[];
  /** Only where the file's counts are not from the source that `Run.counts` names. */
  counts?: CountSourceName;
  /** With `--deopts`, where there are any. */
  deopts?: Deopt[];
}

/** A place at which V8 gave up optimized code again and again. */
export interface Deopt {
  line: number;
  column: number;
  times: number;
  /** In V8's words. `explainDeopt` gives plain ones. */
  reason: string;
}

export interface ProfileFunction {
  /** An index into `Profile.files`. */
  file: number;
  name: string;
  line: number;
  column: number;
}

/** Expressions that are written in order to make a value. Their evaluations are counted. */
export const COUNTED_KINDS = ['object', 'array', 'regex', 'function', 'string', 'new', 'call'] as const;

/** Allocations that V8 makes for its own needs, or only for some values. They have samples and no count. */
export const HIDDEN_KINDS = ['iterator', 'context', 'number', 'growth', 'promise', 'hidden', 'unplaced'] as const;

export type SiteKind = (typeof COUNTED_KINDS)[number] | (typeof HIDDEN_KINDS)[number];

export interface Site {
  /** Where the expression starts. For an `unplaced` site, where its function starts. */
  line: number;
  column: number;
  /** For a method call, where its name is further along the line. The links of a chain have the same `column`. */
  nameColumn?: number;
  /** An index into `Profile.functions`. */
  function: number;
  kind: SiteKind;
  /** What allocates, where `kind` does not say it all: a built-in such as `.split`, or a construct such as `closure`. */
  cause?: string;
  /** The first names that the cause is about, such as the variables that a closure captures. */
  names?: string[];
  /** Object, Array, String, RegExp, Function, a constructor's name, or a name in parentheses such as `(context)`. */
  class: string;
  /** The start of the source text, on one line. Empty where it is unknown. */
  text: string;
  /** Times the expression was evaluated; 0 for a hidden kind. */
  count: number;
  /** False where `count` is an upper bound, or may miss a process in a partial profile. */
  exact: boolean;
  /** Heap objects made here, estimated from samples. */
  objects: number;
  bytes: number;
  /** The contents of the Buffers, ArrayBuffers and typed arrays made here. Such a site has no other figure. */
  externalBytes?: number;
  /** It ran often enough to expect many samples, but had almost none: V8 removed the allocation. */
  optimizedAway: boolean;
  /** With `--retained`: the bytes made here that were still alive at the end. */
  retainedBytes?: number;
}

export interface CallNode {
  /** An index into `Profile.calls`, or -1 for a root. */
  parent: number;
  /** An index into `Profile.functions`. */
  function: number;
  /** The line of the parent's function that made this call, where it can be told. */
  line?: number;
  /** What the function itself allocated under this stack, built-ins included. */
  bytes: number;
}

/** The name of the function that stands for callees too small to keep apart in a large tree. */
export const SMALL_CALLS_NAME = '(smaller calls)';

export const EVAL_FILE = '(eval)';

export function isCounted(kind: SiteKind): boolean {
  return (COUNTED_KINDS as readonly SiteKind[]).includes(kind);
}

/** Code from `eval`, `new Function` and `vm` is in no package, but is mostly a library's, such as a compiled validator. */
export function isOwn(file: Pick<ProfileFile, 'path' | 'package'>): boolean {
  return file.package === null && file.path !== EVAL_FILE && !file.path.startsWith('evalmachine.');
}
