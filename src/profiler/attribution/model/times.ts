import type { AnyNode } from 'acorn';
import { isFunction, parentOf } from '../../syntax';
import type { FunctionCounts } from '../counts';

const countsByFlow = new WeakMap<FunctionCounts, Map<AnyNode, number>>();

/**
 * How often `node` ran. An identifier or a plain literal has no count of its own, and takes that of the enclosing node.
 */
export function timesOf(node: AnyNode, flow: FunctionCounts): number {
  let counts = countsByFlow.get(flow);
  if (!counts) countsByFlow.set(flow, (counts = new Map(flow.evaluations.map(({ node, count }) => [node, count]))));
  for (let part: AnyNode | undefined = node; part && part !== flow.unit.node; part = parentOf(part)) {
    const count = counts.get(part);
    if (count !== undefined && (part === node || !isFunction(part))) return count;
  }
  return flow.calls;
}
