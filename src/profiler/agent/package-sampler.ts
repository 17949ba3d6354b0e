import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

export const PACKAGE_SAMPLER = 'alloclens.packageSampler';
const STACK_DEPTH = 128;

interface V8ProfilerNext {
  startSamplingHeapProfiling(interval: number, depth: number): void;
  stopSamplingHeapProfiling(): unknown;
}

/** Starts v8-profiler-next on this thread, and leaves the functions by which the watcher drives it. Reading stops it. */
export function startPackageSampler(packagePath: string, interval: number): void {
  const profiler = createRequire(__filename)(packagePath) as V8ProfilerNext;
  const read = (): string => {
    // The package does not collect first, and would count fresh garbage as alive.
    setFlagsFromString('--expose-gc');
    (runInNewContext('gc') as () => void)();
    return JSON.stringify(profiler.stopSamplingHeapProfiling());
  };
  const start = (): void => profiler.startSamplingHeapProfiling(interval, STACK_DEPTH);
  Object.defineProperty(process, Symbol.for(PACKAGE_SAMPLER), { value: { start, read } });
  start();
}
