// The call tree of the program as it is written: the sampled stacks, with the inlined functions put back in.
import { SMALL_CALLS_NAME, type CallNode } from '../../../report/profile';
import { CallSum } from '../../agent/call-sum';
import { SMALL_CALLS } from '../../agent/protocol';
import type { Body, Stacks } from '../bodies';
import { callingCopy, copiesIn, type CallGraph, type Copy } from '../inlining';
import { callLineFinder, lineOfCall } from './call-lines';
import type { Placer } from './placer';
import type { ProfileBuilder } from './profile-builder';
import { sourceFile } from './source-file';

export interface TreeInputs {
  placer: Placer;
  graph: CallGraph;
  hostOf: (body: Body) => Copy;
  /** Each copy's own bytes, over all stacks. */
  bytes: Map<Copy, number>;
}

type Entry = Pick<CallNode, 'function' | 'line'>;

/** One tree for all threads. */
export function buildCallTree(threads: Stacks[], inputs: TreeInputs): CallNode[] {
  const tree = new TreeBuilder(inputs);
  for (const thread of threads) tree.add(thread);
  return tree.toNodes();
}

/** `entryOf` gives what a frame of the tree stands for. By default, frames are the builder's functions. */
export function toCallNodes(
  tree: CallSum,
  builder: ProfileBuilder,
  entryOf = (frame: number): Entry => ({ function: frame }),
): CallNode[] {
  const smallCalls = (): Entry => ({
    function: builder.addFunction(SMALL_CALLS_NAME, { file: sourceFile('(v8)', undefined), line: 1, column: 1 }),
  });
  return tree
    .prune()
    .map(({ parent, frame, bytes }) => ({ parent, ...(frame === SMALL_CALLS ? smallCalls() : entryOf(frame)), bytes }));
}

class TreeBuilder {
  private readonly tree = new CallSum();
  private readonly entries: Entry[] = [];
  private readonly entryNumbers = new Map<string, number>();
  private readonly finders = new Map<Body, ReturnType<typeof callLineFinder>>();
  private readonly routes = new Map<Body, Map<Body, { copy: Copy; line: number | undefined }>>();
  private readonly parts = new Map<Body, { copy: Copy; share: number }[]>();

  constructor(private readonly inputs: TreeInputs) {}

  add({ calls, bodies }: Stacks): void {
    const nodes: number[] = [];
    for (const { parent, frame, bytes } of calls) {
      const [caller, body] = [bodies[calls[parent]?.frame ?? -1], bodies[frame]];
      const above = nodes[parent] ?? -1;
      const route = caller && body && this.routeOf(caller, body);
      const below = route ? this.enterCopy(above, route.copy) : above;
      const node = body ? this.enter(below, body, route?.line) : this.tree.enter(below, SMALL_CALLS);
      nodes.push(node);
      // The fit does not distinguish stacks, so every stack splits a frame's bytes in the same ratio.
      let left = bytes;
      for (const { copy, share } of body && bytes > 0 ? this.partsOf(body) : []) {
        const part = Math.min(left, Math.round(bytes * share));
        if (part > 0) this.tree.charge(this.enterCopy(node, copy), part);
        left -= part;
      }
      this.tree.charge(node, left);
    }
  }

  toNodes(): CallNode[] {
    return toCallNodes(this.tree, this.inputs.placer.builder, (frame) => this.entries[frame] ?? { function: 0 });
  }

  /** The inlined copies in a function's frame that have bytes, with their share of the frame's. */
  private partsOf(body: Body): { copy: Copy; share: number }[] {
    let parts = this.parts.get(body);
    if (parts) return parts;
    const { hostOf, bytes } = this.inputs;
    const copies = copiesIn(hostOf(body)).filter((copy) => bytes.has(copy));
    const total = copies.reduce((sum, copy) => sum + (bytes.get(copy) ?? 0), 0);
    parts = copies.flatMap((copy) => (copy.parent ? { copy, share: (bytes.get(copy) ?? 0) / total } : []));
    this.parts.set(body, parts);
    return parts;
  }

  /** The copy in the frame of `caller` that called `callee`, and its line. */
  private routeOf(caller: Body, callee: Body): { copy: Copy; line: number | undefined } {
    const known = this.routes.get(caller) ?? new Map<Body, { copy: Copy; line: number | undefined }>();
    let route = known.get(callee);
    if (route) return route;
    const { copy, isDirect } = callingCopy(this.inputs.hostOf(caller), callee, this.inputs.graph);
    route = { copy, line: isDirect ? this.lineOf(copy.body, callee) : undefined };
    this.routes.set(caller, known.set(callee, route));
    return route;
  }

  private lineOf(caller: Body, callee: Body): number | undefined {
    const { code, script } = caller;
    if (!code || !script.origin) return undefined;
    const find =
      this.finders.get(caller) ?? callLineFinder({ ...code.context, flow: code.flow, origin: script.origin });
    this.finders.set(caller, find);
    const { builder } = this.inputs.placer;
    const [own, other] = [caller, callee].map((body) => builder.functions[this.inputs.placer.numberOf(body)]);
    const [from, to] = [own, other].map((entry) => builder.packageOfFile(entry?.file ?? -1));
    const { graph } = this.inputs;
    const seen = graph.seenCalledBy(caller).filter((body) => body !== callee && !graph.wasSeenCalling(body, callee));
    const siblings = seen.map(({ name }) => name).filter((name) => name !== '');
    return find({ name: other?.name ?? '', foreignPackage: to === from ? null : (to ?? null), siblings });
  }

  /** The node of `copy`, below the node `host` of its frame. */
  private enterCopy(host: number, { parent, body, call }: Copy): number {
    if (!parent) return host;
    const { code, script } = parent.body;
    const line = call && code && script.origin ? lineOfCall(call, code.flow, script.origin) : undefined;
    return this.enter(this.enterCopy(host, parent), body, line);
  }

  private enter(parent: number, body: Body, line: number | undefined): number {
    const number = this.inputs.placer.numberOf(body);
    // A function that calls itself stays one node.
    if (this.entries[this.tree.frameOf(parent) ?? -1]?.function === number) return parent;
    const key = `${number}:${line}`;
    const entry = this.entryNumbers.get(key) ?? this.entries.push({ function: number, ...(line && { line }) }) - 1;
    this.entryNumbers.set(key, entry);
    return this.tree.enter(parent, entry);
  }
}
