import { flameGraphHtml } from '../../flame-graph/page';
import { CallSum } from '../../profiler/agent/call-sum';
import { SMALL_CALLS } from '../../profiler/agent/protocol';
import { shortPath } from '../../report/paths';
import { SMALL_CALLS_NAME, type Profile } from '../../report/profile';

/** The page passes through the extension host in one task, so its tree is held to the size of a recorded one. */
export function flamePage(profile: Profile): string {
  const tree = new CallSum();
  const nodes: number[] = [];
  for (const call of profile.calls) {
    const node = tree.enter(nodes[call.parent] ?? -1, call.function);
    tree.charge(node, call.bytes);
    nodes.push(node);
  }
  const { files, functions, run } = profile;
  return flameGraphHtml({
    ...profile,
    run: { ...run, command: run.command.map((word) => shortPath(run.cwd, word)) },
    files: [...files, { path: '(v8)', package: 'node', hash: null, sites: [] }],
    functions: [...functions, { file: files.length, name: SMALL_CALLS_NAME, line: 1, column: 1 }],
    calls: tree.prune().map(({ parent, frame, bytes }) => ({
      parent,
      function: frame === SMALL_CALLS ? functions.length : frame,
      bytes,
    })),
  });
}
