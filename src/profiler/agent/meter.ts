import path from 'node:path';
import { isMainThread, parentPort, threadId } from 'node:worker_threads';
import { writeWhole } from './files';
import { startGcMeter } from './gc-meter';
import { RUN_FILES } from './protocol';

/** Notes this thread's totals when it exits. There is no sampler, no coverage and no flag, so V8 works as it does alone. */
export function meterThread(folder: string): void {
  // Node's thread for module hooks runs loaders, not the program.
  if (!isMainThread && !parentPort) return;
  const stop = startGcMeter();
  process.once('exit', () => {
    writeWhole(path.join(folder, RUN_FILES.meters, `${process.pid}-${threadId}.json`), JSON.stringify(stop()));
  });
}
