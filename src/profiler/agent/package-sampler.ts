import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

export const PACKAGE_READER = 'alloclens.readPackageSampler';
const STACK_DEPTH = 128;

interface V8ProfilerNext {
  startSamplingHeapProfiling(interval: number, depth: number): void;
  stopSamplingHeapProfiling(): unknown;
}

/** Starts v8-profiler-next on this thread, and leaves a function by which the watcher stops and reads it. */
export function startPackageSampler(packagePath: string, interval: number): void {
  const profiler = createRequire(__filename)(packagePath) as V8ProfilerNext;
  const read = (): string => {
    // The package does not collect first, and would count fresh garbage as alive.
    setFlagsFromString('--expose-gc');
    (runInNewContext('gc') as () => void)();
    return JSON.stringify(profiler.stopSamplingHeapProfiling());
  };
  Object.defineProperty(process, Symbol.for(PACKAGE_READER), { value: read });
  profiler.startSamplingHeapProfiling(interval, STACK_DEPTH);
}
