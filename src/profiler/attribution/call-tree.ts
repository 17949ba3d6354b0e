import { SMALL_CALLS_NAME, type CallNode } from '../../report/profile';
import { CallSum } from '../agent/call-sum';
import { SMALL_CALLS, type Recording } from '../agent/protocol';
import type { ProfileBuilder } from './profile-builder';
import { sourceFile } from './source-file';

/** One tree for all threads. `numbers` gives, for each recording, the function of each of its frames. */
export function buildCallTree(recordings: Recording[], numbers: number[][], builder: ProfileBuilder): CallNode[] {
  const tree = new CallSum();
  recordings.forEach(({ calls }, thread) => {
    const nodes: number[] = [];
    for (const { parent, frame, bytes } of calls) {
      const node = tree.enter(nodes[parent] ?? -1, numbers[thread]?.[frame] ?? SMALL_CALLS);
      tree.charge(node, bytes);
      nodes.push(node);
    }
  });
  const smallCalls = (): number =>
    builder.addFunction(SMALL_CALLS_NAME, { file: sourceFile('(v8)', undefined), line: 1, column: 1 });
  return tree
    .prune()
    .map(({ parent, frame, bytes }) => ({ parent, function: frame === SMALL_CALLS ? smallCalls() : frame, bytes }));
}
