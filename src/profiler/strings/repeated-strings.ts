import type { RepeatedString } from '../../report/profile';
import { readGraph, type HeapGraph } from './heap-graph';
import { fillIn, holderOf, namesIn, type Template } from './holders';
import { SnapshotReader } from './snapshot-reader';

const LEAST_COPIES = 10;
const LEAST_BYTES = 2000;
const MOST_VALUES = 100;
/** Values are cut to this length, as they may be secrets. */
const LONGEST_VALUE = 40;
/** A snapshot cuts a string off here, so longer ones are not known to be equal. */
const SNAPSHOT_CUT = 1024;
const MOST_PARTS = 16;
/** The holder is the commonest one among this many copies, spread over all of them. */
const HOLDER_SAMPLES = 200;

interface Group {
  /** The snapshot's strings that make up the value, in order. */
  pieces: number[];
  nodes: number[];
  bytes: number;
}

/** The values that the heaps of these snapshots hold many times, most wasted bytes first. */
export function findRepeatedStrings(snapshots: string[]): RepeatedString[] {
  const all = new Map<string, RepeatedString>();
  for (const found of snapshots.flatMap(repeatedIn).sort((a, b) => b.bytes - a.bytes)) {
    const known = all.get(found.value);
    all.set(
      found.value,
      known ? { ...known, copies: known.copies + found.copies, bytes: known.bytes + found.bytes } : found,
    );
  }
  return [...all.values()]
    .sort((a, b) => b.bytes - a.bytes)
    .slice(0, MOST_VALUES)
    .map((found) => ({ ...found, value: cutShort(found.value) }));
}

function repeatedIn(file: string): RepeatedString[] {
  const reader = new SnapshotReader(file);
  try {
    const graph = readGraph(reader);
    const groups = groupStrings(graph).map((group) => ({ ...group, holder: commonestHolder(graph, group.nodes) }));
    reader.skipPast('"strings":[');
    const strings = reader.readStrings(
      new Set(groups.flatMap(({ pieces, holder }) => [...pieces, ...namesIn(holder)])),
    );
    const textOf = (index: number): string => strings.get(index) ?? '';
    return groups
      .filter(({ pieces }) => pieces.every((piece) => textOf(piece).length < SNAPSHOT_CUT))
      .map(({ pieces, nodes, bytes, holder }) => ({
        value: pieces.map(textOf).join(''),
        copies: nodes.length,
        bytes: Math.round(bytes - bytes / nodes.length),
        holder: fillIn(holder, (index) => cutShort(textOf(index))),
      }));
  } finally {
    reader.close();
  }
}

/** The snapshot lists each text once, so equal strings have the same name. */
function groupStrings(graph: HeapGraph): Group[] {
  const { types, names, sizes, holders, parts } = graph;
  const [flat, joined] = ['string', 'concatenated string'].map((type) => graph.typeNames.indexOf(type));
  const uses = new Uint32Array(names.reduce((most, name) => Math.max(most, name), 0) + 1);
  for (let node = 0; node < types.length; node++) if (types[node] === flat) uses[names[node]!]!++;

  // Strings concatenated from the same parts are equal. Each costs its concatenation nodes, plus the parts that it is
  // the holder of.
  const collect = (node: number, into: Omit<Group, 'nodes'>, owner: number): boolean => {
    if (holders[node] === owner) into.bytes += sizes[node]!;
    if (types[node] === flat) return into.pieces.push(names[node]!) <= MOST_PARTS;
    if (types[node] !== joined || into.pieces.length + (into.bytes >> 10) > MOST_PARTS) return false;
    return parts.every((side) => side[node] === -1 || collect(side[node]!, into, node));
  };
  const groups = new Map<string, Group>();
  for (let node = 0; node < types.length; node++) {
    const isCandidate = types[node] === joined || (types[node] === flat && uses[names[node]!]! > 1);
    const value = { pieces: [], bytes: 0 };
    if (!isCandidate || types[holders[node]!] === joined || !collect(node, value, holders[node]!)) continue;
    if (holderOf(graph, node, 4) === undefined) continue;
    const key = value.pieces.join();
    const group = groups.get(key) ?? { ...value, nodes: [], bytes: 0 };
    // A Map holds at most 2^24 entries, and most joined strings are unique.
    if (groups.size < 2 ** 22 || group.nodes.length > 0) groups.set(key, group);
    group.nodes.push(node);
    group.bytes += value.bytes;
  }
  const repeated = [...groups.values()].filter(
    ({ nodes, bytes }) => nodes.length >= LEAST_COPIES && bytes >= LEAST_BYTES,
  );
  return repeated.sort((a, b) => b.bytes - a.bytes).slice(0, 2 * MOST_VALUES);
}

function commonestHolder(graph: HeapGraph, nodes: number[]): Template {
  const votes = new Map<Template, number>();
  for (let at = 0; at < nodes.length; at += Math.ceil(nodes.length / HOLDER_SAMPLES)) {
    const holder = holderOf(graph, nodes[at]!) ?? '';
    votes.set(holder, (votes.get(holder) ?? 0) + 1);
  }
  return [...votes].reduce((best, vote) => (vote[1] > best[1] ? vote : best))[0];
}

function cutShort(text: string): string {
  const characters = [...text];
  return characters.length > LONGEST_VALUE ? `${characters.slice(0, LONGEST_VALUE).join('')}…` : text;
}
