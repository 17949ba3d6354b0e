import { closeSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { whenFree } from '../../system/busy';
import { MOST_SNAPSHOT_HEAP } from './protocol';
import type { Thread } from './threads';

/** Streams a heap snapshot into `file`. Returns false, at once, for a heap that is past the limit. */
export async function saveSnapshot(thread: Thread, file: string): Promise<boolean> {
  const { usedSize } = await thread.call<{ usedSize: number }>('Runtime.getHeapUsage');
  if (usedSize > Math.min(MOST_SNAPSHOT_HEAP, totalmem() / 12)) return false;
  const descriptor = openSync(`${file}.tmp`, 'w', 0o600);
  thread.on<{ chunk: string }>('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => writeFileSync(descriptor, chunk));
  // This takes a snapshot at once. From Node 22, `takeHeapSnapshot` waits for an event loop that no longer turns.
  await thread.call('HeapProfiler.stopTrackingHeapObjects');
  closeSync(descriptor);
  whenFree(() => renameSync(`${file}.tmp`, file));
  return true;
}
