import { namesAFile, shortPath } from '../report/paths';
import type { Profile } from '../report/profile';
import { formatHeadline } from '../report/summary';
import type { FlameData, FlameNode } from './browser/data';

/** The call tree, without the frames by which Node gets to the program. */
export function flameData(profile: Profile): FlameData {
  const { calls, functions, files, run } = profile;
  const fileOf = (number: number): Profile['files'][number] | undefined => files[functions[number]?.file ?? -1];
  const isNodes = (number: number): boolean => fileOf(number)?.package === 'node';
  const leadsOut = new Set<number>();
  for (const [at, call] of [...calls.entries()].reverse()) {
    if (!isNodes(call.function) || leadsOut.has(at)) leadsOut.add(call.parent);
  }

  const frames: FlameData['frames'] = [
    { name: 'all', place: '', owner: 'node' },
    { name: '(Node)', place: '', owner: 'node' },
  ];
  const frameNumbers = new Map<number, number>();
  const frameOf = (number: number): number => {
    const { name = '', line = 1 } = functions[number] ?? {};
    const { path = '', package: owner = null } = fileOf(number) ?? {};
    const source = namesAFile(path) ? { file: path, line } : undefined;
    const frame = {
      name,
      place: `${shortPath(run.cwd, path)}:${line}`,
      owner: owner === null ? 'user' : owner === 'node' ? 'node' : 'package',
      source,
    } as const;
    return frameNumbers.get(number) ?? (frameNumbers.set(number, frames.length), frames.push(frame) - 1);
  };

  const root: FlameNode = { frame: 0, self: 0, children: [] };
  const enter = (parent: FlameNode, frame: number): FlameNode =>
    parent.children.find((child) => child.frame === frame) ??
    parent.children[parent.children.push({ frame, self: 0, children: [] }) - 1]!;
  const nodes: FlameNode[] = [];
  calls.forEach((call, at) => {
    const parent = nodes[call.parent] ?? root;
    const isStartUp = parent === root && isNodes(call.function);
    const node =
      isStartUp && leadsOut.has(at) ? root : enter(isStartUp ? enter(root, 1) : parent, frameOf(call.function));
    (node === root ? enter(root, 1) : node).self += call.bytes;
    nodes.push(node);
  });
  return { title: run.command.join(' '), headline: formatHeadline(profile), frames, root };
}
