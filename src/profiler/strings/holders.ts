// Says what holds a string, such as `Row.status`, before the snapshot's own strings have been read.
import type { HeapGraph } from './heap-graph';

/** Text in which `\0N\0` stands for the snapshot's string N. */
export type Template = string;

const MOST_STEPS = 8;
const NAME = /\0(\d+)\0/g;

/** Undefined where only V8 holds the node, as it does a literal in the code or the name of a property. */
export function holderOf(graph: HeapGraph, node: number, steps = MOST_STEPS): Template | undefined {
  const holder = graph.holders[node] ?? -1;
  if (holder === -1 || steps === 0) return undefined;
  const edge = graph.edgeTypeNames[graph.edgeTypes[node]!];
  const type = graph.typeNames[graph.types[holder]!] ?? '';
  const [edgeName, holderName] = [graph.edgeNames[node], graph.names[holder]].map((index) => `\0${index}\0`);
  if (edge === 'context') return `the variable ${edgeName}`;
  // A function's name is made by V8.
  if (type === 'closure') return undefined;
  if (edge === 'property') return `${holderName}.${edgeName}`;
  if (type === 'object') {
    const outer = steps > 2 ? holderOf(graph, holder, 2) : undefined;
    return outer === undefined ? holderName : `${holderName} in ${outer}`;
  }
  // The table of a Map, the store of an Array, or a longer string that this is a part of.
  return type === 'array' || type === 'hidden' || type.endsWith('string')
    ? holderOf(graph, holder, steps - 1)
    : undefined;
}

export function namesIn(template: Template): number[] {
  return Array.from(template.matchAll(NAME), (match) => Number(match[1]));
}

export function fillIn(template: Template, nameOf: (index: number) => string): string {
  return template.replace(NAME, (_, index: string) => nameOf(Number(index)));
}
