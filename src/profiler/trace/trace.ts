import { Allocations } from '../../report/allocations';
import { InputError } from '../../report/input-error';
import type { Row } from '../../report/rows';
import { possibleSizes } from '../attribution/fit/sample-size';
import { checkOwnNode } from '../old-node';
import { recordBlock, type Recorded } from './record';
import { traceRows } from './rows';

export interface TraceOptions {
  /** Runs before the one that is measured. By default there are up to 20, within 200 ms. */
  warmup?: number;
}

/** What one run of a block allocated. */
export interface Trace {
  readonly objects: number;
  readonly bytes: number;
  /** True where the block was too large to record exactly, so that the figures are estimates. */
  readonly sampled: boolean;
  allocations(): Allocations;
}

/** Measures `block` in this process. For a block that returns a promise, await the result. */
export function trace(block: () => PromiseLike<unknown>, options?: TraceOptions): Promise<Trace>;
export function trace(block: () => unknown, options?: TraceOptions): Trace;
export function trace(block: () => unknown, { warmup }: TraceOptions = {}): Trace | Promise<Trace> {
  checkOwnNode();
  if (typeof block !== 'function') throw new InputError('Give the code to measure as a function: () => work().');
  if (warmup !== undefined && !(Number.isSafeInteger(warmup) && warmup >= 0)) {
    throw new InputError(`warmup is a number of runs, from 0 up, not ${String(warmup)}.`);
  }
  const recorded = recordBlock(block, warmup);
  return 'then' in recorded ? recorded.then((later) => toTrace(later, block)) : toTrace(recorded, block);
}

function toTrace(recorded: Recorded, block: unknown): Trace {
  const { buckets, interval } = recorded;
  const sampled = interval > 1;
  // V8 keeps a script's text only while one of its functions lives.
  const state: { block: unknown; rows?: Row[] } = { block };
  return {
    objects: Math.round(
      buckets.reduce((sum, bucket) => sum + bucket.bytes / (possibleSizes(bucket)[0] ?? bucket.size), 0),
    ),
    bytes: buckets.reduce((sum, { bytes }) => sum + bytes, 0),
    sampled,
    allocations: () =>
      Allocations.of({ rows: () => (state.rows ??= traceRows(recorded)), cwd: process.cwd(), sampled }),
  };
}
