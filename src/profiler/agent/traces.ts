// V8 has one heap sampler. A matcher or `trace()` that runs under the profiler borrows it.
import { channel, subscribe } from 'node:diagnostics_channel';
import type { Ask } from './questions';

/** A channel also reaches code in a test runner's sandbox, which has its own `process` and `globalThis`. */
const CHANNEL = 'alloclens.trace';

/** Marks the inspector session of a trace, which is no coverage tool. */
export const TRACE_SESSION = Symbol.for('alloclens.traceSession');

export function followTraces(ask: Ask): void {
  subscribe(CHANNEL, (isStart) => ask(isStart ? 'traceStarts' : 'traceHasEnded'));
}

/** The result gives the sampler back. Without the profiler, neither does anything. */
export function borrowSampler(): () => void {
  const profiler = channel(CHANNEL);
  profiler.publish(true);
  return () => profiler.publish(false);
}
