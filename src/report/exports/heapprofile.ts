import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Profile } from '../profile';
import { callersOf, lineStacks } from './stacks';

/** A node of the format that `node --heap-prof` writes and DevTools reads. Positions start at 0. */
export interface HeapProfileNode {
  id: number;
  callFrame: { functionName: string; scriptId: string; url: string; lineNumber: number; columnNumber: number };
  selfSize: number;
  children: HeapProfileNode[];
}

/** The call tree as a `.heapprofile`. That format has functions, not lines. */
export function toHeapProfile(profile: Profile, keep: (file: string) => boolean): string {
  const root = { functionName: '(root)', scriptId: '0', url: '', lineNumber: -1, columnNumber: -1 };
  const head: HeapProfileNode = { id: 1, callFrame: root, selfSize: 0, children: [] };
  const nodes = new Map<string, HeapProfileNode>();
  const enter = (parent: HeapProfileNode, { function: number }: { function: number }): HeapProfileNode => {
    const key = `${parent.id}:${number}`;
    let node = nodes.get(key);
    if (!node) {
      node = { id: nodes.size + 2, callFrame: frameOf(profile, number), selfSize: 0, children: [] };
      nodes.set(key, node);
      parent.children.push(node);
    }
    return node;
  };
  for (const stack of lineStacks(profile, keep)) {
    [stack, ...callersOf(profile, stack.call)].reduceRight(enter, head).selfSize += stack.bytes;
  }
  const samples = [...nodes.values()]
    .filter(({ selfSize }) => selfSize > 0)
    .map(({ id, selfSize }, ordinal) => ({ size: selfSize, nodeId: id, ordinal }));
  return JSON.stringify({ head, samples });
}

function frameOf({ functions, files }: Profile, number: number): HeapProfileNode['callFrame'] {
  const { name = '', file = 0, line = 1, column = 1 } = functions[number] ?? {};
  const script = files[file]?.path ?? '';
  const url = path.isAbsolute(script) ? pathToFileURL(script).href : script;
  return { functionName: name, scriptId: String(file + 1), url, lineNumber: line - 1, columnNumber: column - 1 };
}
