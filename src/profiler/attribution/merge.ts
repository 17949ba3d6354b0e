import { EVAL_FILE } from '../../report/profile';
import { toSteps } from '../agent/coverage/coverage-sum';
import type { Bucket, Frame, FunctionCoverage } from '../agent/protocol';
import { addCounters, type Counts, type ReadRecording, type ReadScript } from '../counters/read-back';

/** One version of a script, merged over all the threads and contexts that ran it. */
export interface MergedScript extends Omit<ReadScript, 'id'> {
  frames: Map<string, MergedFrame>;
}

export interface MergedFrame extends Pick<Frame, 'name' | 'line' | 'column'> {
  buckets: Bucket[];
}

export interface Merged {
  scripts: MergedScript[];
  /** For each recording, what each of its frames became. */
  frames: MergedFrame[][];
}

export function mergeRecordings(recordings: ReadRecording[]): Merged {
  const scripts = new Map<string, MergedScript>();
  const merge = ({
    url,
    length,
    details,
    functions,
    counters,
    before,
    loadedAt,
  }: Omit<ReadScript, 'id'>): MergedScript => {
    const key = `${url}\n${length}\n${counters?.text.key ?? details?.hash}`;
    const script: MergedScript = scripts.get(key) ?? {
      url,
      length,
      details,
      functions: [],
      frames: new Map<string, MergedFrame>(),
    };
    scripts.set(key, script);
    addCounts(script, { functions, counters });
    if (before) addCounts((script.before ??= { functions: [] }), before);
    if (loadedAt !== undefined) script.loadedAt = Math.max(loadedAt, script.loadedAt ?? 0);
    return script;
  };

  const frames = recordings.map((recording) => {
    const byId = new Map(recording.scripts.map((script) => [script.id, merge(script)]));
    const merged = recording.frames.map(({ scriptId, url, name, line, column }) => {
      // A frame has no line once its script has been collected.
      const script =
        (line < 0 ? undefined : byId.get(scriptId)) ??
        merge({ url: url || (scriptId === '0' ? '(v8)' : EVAL_FILE), length: 0, functions: [] });
      const key = `${line}:${column}:${name}`;
      const frame = script.frames.get(key) ?? { name, line, column, buckets: [] };
      script.frames.set(key, frame);
      return frame;
    });
    for (const bucket of recording.buckets) merged[bucket.frame]?.buckets.push(bucket);
    return merged;
  });
  return { scripts: [...scripts.values()], frames };
}

function addCounts(sum: Counts, { functions, counters }: Counts): void {
  sum.functions = sum.functions.length === 0 ? functions : addCoverage(sum.functions, functions);
  if (counters) sum.counters = sum.counters ? addCounters(sum.counters, counters) : counters;
}

function addCoverage(first: FunctionCoverage[], second: FunctionCoverage[]): FunctionCoverage[] {
  const sums = new Map<string, FunctionCoverage>();
  for (const entry of [...first, ...second]) {
    const key = `${entry.start}:${entry.end}:${entry.name}`;
    const known = sums.get(key);
    const changes = new Map(known?.steps);
    for (const [offset, change] of entry.steps) changes.set(offset, (changes.get(offset) ?? 0) + change);
    sums.set(key, { ...entry, hasBlocks: entry.hasBlocks && (known?.hasBlocks ?? true), steps: toSteps(changes) });
  }
  return [...sums.values()].sort((a, b) => a.start - b.start);
}
