import type { SnapshotReader } from './snapshot-reader';

/** A snapshot's nodes, each with one of the edges that hold it. Names are indexes into the snapshot's strings. */
export interface HeapGraph {
  typeNames: string[];
  edgeTypeNames: string[];
  types: Uint8Array;
  names: Uint32Array;
  sizes: Uint32Array;
  /** -1 where nothing holds the node. */
  holders: Int32Array;
  edgeTypes: Uint8Array;
  edgeNames: Uint32Array;
  /** For a string that V8 keeps as two parts, the first and the second. Otherwise -1. */
  parts: [Int32Array, Int32Array];
}

interface Header {
  snapshot: {
    node_count: number;
    meta: { node_fields: string[]; edge_fields: string[]; node_types: [string[]]; edge_types: [string[]] };
  };
}

/**
 * Which edge is chosen as a node's holder: those visible to the program rank above V8's own. Weak edges never count.
 */
const EDGE_RANKS: Record<string, number> = { property: 4, context: 3, element: 3, internal: 2, hidden: 1, shortcut: 1 };

/** Reads up to the end of the edges. It keeps 26 bytes a node, and nothing of an edge that is not chosen. */
export function readGraph(reader: SnapshotReader): HeapGraph {
  const header = reader.skipPast('"nodes":[', true).replace(/,\s*$/, '}');
  const { meta, node_count: count } = (JSON.parse(header) as Header).snapshot;
  const graph: HeapGraph = {
    typeNames: meta.node_types[0],
    edgeTypeNames: meta.edge_types[0],
    types: new Uint8Array(count),
    names: new Uint32Array(count),
    sizes: new Uint32Array(count),
    holders: new Int32Array(count).fill(-1),
    edgeTypes: new Uint8Array(count),
    edgeNames: new Uint32Array(count),
    parts: [new Int32Array(count).fill(-1), new Int32Array(count).fill(-1)],
  };
  const { types, names, sizes, holders, edgeTypes, edgeNames, parts } = graph;

  const edgeCounts = new Uint32Array(count);
  const node = new Float64Array(meta.node_fields.length);
  const [type, name, size, edges] = ['type', 'name', 'self_size', 'edge_count'].map((field) =>
    meta.node_fields.indexOf(field),
  ) as [number, number, number, number];
  for (let at = 0; at < count; at++) {
    reader.readRow(node);
    types[at] = node[type]!;
    names[at] = node[name]!;
    sizes[at] = node[size]!;
    edgeCounts[at] = node[edges]!;
  }

  reader.skipPast('"edges":[');
  const edge = new Float64Array(meta.edge_fields.length);
  const [edgeType, edgeName, target] = ['type', 'name_or_index', 'to_node'].map((field) =>
    meta.edge_fields.indexOf(field),
  ) as [number, number, number];
  const ranks = graph.edgeTypeNames.map((kind) => EDGE_RANKS[kind] ?? 0);
  const [joined, internal] = [graph.typeNames.indexOf('concatenated string'), graph.edgeTypeNames.indexOf('internal')];
  const isText = graph.typeNames.map((kind) => kind.endsWith('string'));
  for (let from = 0; from < count; from++) {
    for (let left = edgeCounts[from]!; left > 0; left--) {
      reader.readRow(edge);
      const kind = edge[edgeType]!;
      const to = edge[target]! / node.length;
      if (types[from] === joined && kind === internal && isText[types[to]!])
        parts[parts[0][from] === -1 ? 0 : 1][from] = to;
      if (ranks[kind]! <= (holders[to] === -1 ? 0 : ranks[edgeTypes[to]!]!)) continue;
      holders[to] = from;
      edgeTypes[to] = kind;
      edgeNames[to] = edge[edgeName]!;
    }
  }
  return graph;
}
