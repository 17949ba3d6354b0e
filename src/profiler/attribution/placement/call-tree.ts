import { SMALL_CALLS_NAME, type CallNode, type Profile } from '../../../report/profile';
import { CallSum } from '../../agent/call-sum';
import { SMALL_CALLS, type Recording } from '../../agent/protocol';
import { callLineFinder, type Caller } from './call-lines';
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
  return toCallNodes(tree, builder);
}

/** For a tree whose frames are the builder's functions. */
export function toCallNodes(tree: CallSum, builder: ProfileBuilder): CallNode[] {
  const smallCalls = (): number =>
    builder.addFunction(SMALL_CALLS_NAME, { file: sourceFile('(v8)', undefined), line: 1, column: 1 });
  return tree
    .prune()
    .map(({ parent, frame, bytes }) => ({ parent, function: frame === SMALL_CALLS ? smallCalls() : frame, bytes }));
}

/** Adds the calling line to the nodes where it can be told. `callers` has the functions whose text is known. */
export function withCallLines(
  { calls, functions, files }: Pick<Profile, 'calls' | 'functions' | 'files'>,
  callers: Map<number, Caller>,
): CallNode[] {
  const finders = new Map<number, ReturnType<typeof callLineFinder>>();
  const lines = new Map<string, number | undefined>();
  const packageOf = (number: number): string | null => files[functions[number]?.file ?? -1]?.package ?? null;
  const lineOf = (from: number, to: number): number | undefined => {
    const caller = callers.get(from);
    if (!caller) return undefined;
    if (!finders.has(from)) finders.set(from, callLineFinder(caller));
    const name = functions[to]?.name ?? '';
    const foreignPackage = packageOf(to) === packageOf(from) ? null : packageOf(to);
    return name === SMALL_CALLS_NAME ? undefined : finders.get(from)?.({ name, foreignPackage });
  };
  return calls.map((call) => {
    const from = calls[call.parent]?.function ?? -1;
    const edge = `${from}:${call.function}`;
    if (!lines.has(edge)) lines.set(edge, lineOf(from, call.function));
    const line = lines.get(edge);
    return line === undefined ? call : { ...call, line };
  });
}
