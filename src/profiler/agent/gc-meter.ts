import { GCProfiler, getHeapStatistics } from 'node:v8';

export interface GcFigures {
  /** All that the heap grew by between collections. */
  allocatedBytes: number;
  gcMs: number;
}

/** Measures this thread's heap from now on, with no sampling and no effect on the optimizer. Call the result to stop. */
export function startGcMeter(): () => GcFigures {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  return () => {
    const after = getHeapStatistics().used_heap_size;
    const figures = { allocatedBytes: after - before, gcMs: 0 };
    for (const { beforeGC, afterGC, cost } of profiler.stop().statistics) {
      figures.allocatedBytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
      figures.gcMs += cost / 1000;
    }
    return figures;
  };
}
