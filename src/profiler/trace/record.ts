// Records every allocation of one run of a block, in this process.
import { setFlagsFromString } from 'node:v8';
import { InputError } from '../../report/input-error';
import { formatBytes } from '../../report/units';
import type { Bucket, Frame } from '../agent/protocol';
import { SampleSum, type SamplingNode, type SamplingProfile } from '../agent/sample-sum';
import { borrowSampler } from '../agent/traces';
import { keepSizesApart, turnInliningOff } from '../agent/v8-flags';
import { startGcMeter } from '../agent/gc-meter';
import { isUnderCoverage, OwnInspector } from './inspector';

export interface Recorded {
  frames: Frame[];
  buckets: Bucket[];
  /** 1 where every allocation was recorded. */
  interval: number;
}

/** Yields what the block returns, and is resumed once that has settled. */
type Steps<Result> = Generator<unknown, Result, void>;

const WARM_UP_RUNS = 20;
const WARM_UP_MS = 200;
/**
 * V8's own work, such as compiling, sometimes adds bytes to a run. So this many are recorded, and the most common
 * result is used.
 */
const RECORDED_RUNS = 3;
/** Recording costs some microseconds and 200 bytes an object. A block that allocates more than this is sampled. */
const MOST_EXACT_BYTES = 8_000_000;
/** The limit for a block that is recorded exactly because no warm-up run showed it to be large. */
const MOST_UNFORESEEN_BYTES = 64_000_000;
/** Throwaway allocations before the first run, as V8 sometimes misses the first few objects. */
const SPARE_MARKS = 50;
const SAMPLING_INTERVAL = 20160;

let isPrepared = false;
let isRecording = false;

/** The result is a promise if the block returns one. With `warmup` given, the block runs that many times and once more. */
export function recordBlock(block: () => unknown, warmup: number | undefined): Recorded | Promise<Recorded> {
  const steps = record(block, warmup);
  let step = steps.next();
  while (!step.done && !isThenable(step.value)) step = steps.next();
  return step.done ? step.value : finishLater(steps, step.value);
}

async function finishLater(steps: Steps<Recorded>, pending: unknown): Promise<Recorded> {
  for (;;) {
    try {
      await pending;
    } catch (error) {
      steps.throw(error);
    }
    const step = steps.next();
    if (step.done) return step.value;
    pending = step.value;
  }
}

function* record(block: () => unknown, warmup: number | undefined): Steps<Recorded> {
  if (isRecording) throw busy('another trace is running. Traces cannot be nested, and an async one must be awaited');
  const inspector = new OwnInspector();
  isRecording = true;
  let giveBack: (() => void) | undefined;
  try {
    prepare(inspector);
    const { bytes, runs } = yield* warmUp(block, warmup);
    const interval = bytes > MOST_EXACT_BYTES ? SAMPLING_INTERVAL : 1;
    giveBack = borrowSampler();
    checkSamplerFree(inspector);
    const stopMeter = startGcMeter();
    let allocated: number;
    // Large enough to be sampled for certain.
    const markLength = interval === 1 ? 0 : 4 * interval;
    setFlagsFromString(`--${interval === 1 ? '' : 'no-'}sampling-heap-profiler-suppress-randomness`);
    inspector.call('HeapProfiler.startSampling', {
      samplingInterval: interval,
      includeObjectsCollectedByMajorGC: true,
      includeObjectsCollectedByMinorGC: true,
    });
    try {
      // Now and then V8 misses the first few objects after the start.
      for (let spare = 0; spare < SPARE_MARKS; spare++) alloclensMark(markLength);
      for (let run = 0; run < runs; run++) {
        alloclensMark(markLength);
        yield block();
      }
      alloclensMark(markLength);
    } finally {
      allocated = stopMeter().allocatedBytes;
    }
    if (interval === 1 && allocated > MOST_UNFORESEEN_BYTES) throw tooLarge(allocated);
    return usualRun(inspector.call<{ profile: SamplingProfile }>('HeapProfiler.stopSampling').profile, interval, runs);
  } finally {
    // This also stops the sampler, without reading it.
    inspector.close();
    setFlagsFromString('--no-sampling-heap-profiler-suppress-randomness');
    giveBack?.();
    isRecording = false;
  }
}

function checkSamplerFree(inspector: OwnInspector): void {
  try {
    inspector.call('HeapProfiler.getSamplingProfile');
  } catch {
    return;
  }
  throw busy('it is in use by another trace or by --heap-prof. Run without that');
}

function prepare(inspector: OwnInspector): void {
  if (isPrepared) return;
  isPrepared = true;
  keepSizesApart();
  turnInliningOff();
  if (isUnderCoverage()) return;
  // Starting coverage is the one way to discard the code that was optimized before those flags were set.
  inspector.call('Profiler.enable');
  inspector.call('Profiler.startPreciseCoverage', { callCount: true });
  inspector.call('Profiler.disable');
}

/** Gives the bytes of the last warm-up run, and the number of runs that are left to record. */
function* warmUp(block: () => unknown, warmup: number | undefined): Steps<{ bytes: number; runs: number }> {
  const deadline = performance.now() + WARM_UP_MS;
  let bytes = 0;
  for (let done = 0; ; done++) {
    const runs = bytes > MOST_EXACT_BYTES / RECORDED_RUNS ? 1 : RECORDED_RUNS;
    const left = (warmup ?? (performance.now() < deadline ? WARM_UP_RUNS : done + runs - 1)) + 1 - done;
    if (left === 1 || (left <= runs && done > 0)) return { bytes, runs: left };
    const stopMeter = done === 0 || left <= RECORDED_RUNS + 1 || warmup === undefined ? startGcMeter() : undefined;
    try {
      yield block();
    } finally {
      bytes = stopMeter?.().allocatedBytes ?? bytes;
    }
  }
}

/** Allocates a marker that separates the samples of two runs. Its frame also identifies our own script. */
function alloclensMark(length: number): unknown {
  return new Array<unknown>(length);
}

function usualRun({ head, samples }: SamplingProfile, interval: number, runs: number): Recorded {
  const ours = new Set<string>();
  const marks = new Set<number>();
  const visit = ({ id, callFrame, children }: SamplingNode): void => {
    if (callFrame.functionName === alloclensMark.name) {
      marks.add(id);
      ours.add(callFrame.url);
    }
    children.forEach(visit);
  };
  visit(head);

  const segments: SamplingProfile['samples'][] = [[]];
  let wasMark = false;
  for (const sample of samples.sort((a, b) => a.ordinal - b.ordinal)) {
    const isMark = marks.has(sample.nodeId);
    if (isMark && !wasMark) segments.push([]);
    if (!isMark) segments.at(-1)?.push(sample);
    wasMark = isMark;
  }
  // Each run leaves at least the result of our own `yield` between its marks.
  const candidates = interval > 1 ? [samples] : segments.slice(1, -1).slice(-runs);
  if (candidates.length === 0)
    throw new InputError("V8's sampler missed the start or the end of the block. Trace it again.");
  const recorded = candidates.map((own) => {
    const sum = new SampleSum((url) => ours.has(url));
    sum.add({ head, samples: own }, interval);
    return { ...sum.toRecording(), interval };
  });
  const bytesOf = ({ buckets }: Recorded): number => buckets.reduce((total, { bytes }) => total + bytes, 0);
  const votes = (run: Recorded): number => recorded.filter((other) => bytesOf(other) === bytesOf(run)).length;
  return recorded.reduce((best, run) => ((votes(run) - votes(best) || bytesOf(best) - bytesOf(run)) > 0 ? run : best));
}

function isThenable(value: unknown): boolean {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

function busy(reason: string): InputError {
  return new InputError(`V8 has one heap sampler, and ${reason}.`);
}

function tooLarge(bytes: number): InputError {
  return new InputError(
    `The block allocated ${formatBytes(bytes)}, too much to record exactly (the limit is ` +
      `${formatBytes(MOST_UNFORESEEN_BYTES)}). Let it warm up, so that it is sampled, or trace a smaller block.`,
  );
}
