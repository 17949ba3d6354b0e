import path from 'node:path';
import { isMainThread, parentPort, threadId } from 'node:worker_threads';
import { writeWhole } from './files';
import { startGcMeter, type GcFigures } from './gc-meter';
import { RUN_FILES } from './protocol';

export interface Meter extends GcFigures {
  /** The time that reading the meter added to the run. It grows with the number of collections. */
  readingMs: number;
}

/** Notes this thread's totals when it exits. There is no sampler, no coverage and no flag, so V8 works as it does alone. */
export function meterThread(folder: string): void {
  // Node's thread for module hooks runs loaders, not the program.
  if (!isMainThread && !parentPort) return;
  const stop = startGcMeter();
  process.once('exit', () => {
    const began = performance.now();
    const meter: Meter = { ...stop(), readingMs: isMainThread ? performance.now() - began : 0 };
    writeWhole(path.join(folder, RUN_FILES.meters, `${process.pid}-${threadId}.json`), JSON.stringify(meter));
  });
}
