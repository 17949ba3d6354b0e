import { SMALL_CALLS, type RecordedCall } from './protocol';

const MOST_NODES = 20_000;

/** A call tree of bytes that stays within a fixed size, however long the program runs. */
export class CallSum {
  private nodes: RecordedCall[] = [];
  private children = new Map<number, number>();

  /** The node for `frame` below `parent`, which is -1 for a root. A function that calls itself stays one node. */
  enter(parent: number, frame: number): number {
    if (this.nodes[parent]?.frame === frame) return parent;
    const key = (parent + 1) * 2 ** 24 + frame + 1;
    let node = this.children.get(key);
    if (node === undefined) {
      node = this.nodes.push({ parent, frame, bytes: 0 }) - 1;
      this.children.set(key, node);
    }
    return node;
  }

  frameOf(node: number): number | undefined {
    return this.nodes[node]?.frame;
  }

  charge(node: number, bytes: number): void {
    const call = this.nodes[node];
    if (call) call.bytes += bytes;
  }

  /** Folds the lightest subtrees into `SMALL_CALLS` leaves. Every kept node keeps its total. Renumbers the nodes. */
  prune(): RecordedCall[] {
    const old = this.nodes;
    const totals = Float64Array.from(old, (node) => node.bytes);
    for (let at = old.length - 1; at >= 0; at--) {
      const parent = old[at]?.parent ?? -1;
      if (parent >= 0) totals[parent] = (totals[parent] ?? 0) + (totals[at] ?? 0);
    }
    const least = old.length > MOST_NODES ? (totals.toSorted().at(-MOST_NODES / 2) ?? 0) : 0;
    this.nodes = [];
    this.children = new Map();
    const moved = new Map([[-1, -1]]);
    old.forEach(({ parent, frame, bytes }, at) => {
      const newParent = moved.get(parent);
      const total = totals[at] ?? 0;
      if (newParent === undefined || total === 0) return;
      const keep = total > least;
      const node = this.enter(newParent, keep ? frame : SMALL_CALLS);
      this.charge(node, keep ? bytes : total);
      if (keep) moved.set(at, node);
    });
    return this.nodes;
  }
}
