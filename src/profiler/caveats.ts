// What a reader should know about the way in which a run was recorded.
import { formatBytes } from '../report/units';
import { MOST_SNAPSHOT_HEAP, type ProcessNote, type Recording } from './agent/protocol';
import type { PlannedLaunch } from './launch';

/** Later, the only trace that can be turned on in a running process prints to the program's standard output. */
const LAST_NODE_WITH_DEOPTS = 24;

export function caveatsOf({ deopts }: PlannedLaunch, recordings: Recording[], processes: ProcessNote[]): string[] {
  return [
    recordings.some(({ heapTooLarge }) => heapTooLarge) &&
      `A heap of more than ${formatBytes(MOST_SNAPSHOT_HEAP)}, or a twelfth of this machine's memory, was not searched for strings. Run with less data.`,
    recordings.some(({ countsFromStart }) => countsFromStart) &&
      'A coverage tool was running when counting restarted, so the counts may include the skipped part. The bytes do not. Run without coverage for exact counts.',
    recordings.some(({ hasTraced }) => hasTraced) &&
      'A matcher or trace() ran. The code that it measured has counts but no bytes in this profile, and it turned inlining off in its process.',
    processes.some(({ compressesPointers }) => compressesPointers) &&
      "This runtime compresses pointers, as VS Code's own does, so objects and the bytes of single lines are unreliable. Counts are not affected. Install Node to get accurate figures.",
    deopts &&
      processes.some(({ node }) => Number.parseInt(node.slice(1)) > LAST_NODE_WITH_DEOPTS) &&
      `Deoptimizations cannot be recorded on this Node. Profile on Node ${LAST_NODE_WITH_DEOPTS} or earlier to see them.`,
  ].filter((caveat) => typeof caveat === 'string');
}
