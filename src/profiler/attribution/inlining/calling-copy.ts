import type { Body } from '../bodies';
import type { CallGraph } from './call-graph';
import { copiesIn, type Copy } from './copy';

/** A copy that makes fewer of the calls than this share is no rival. */
const LEAST_SHARE = 0.1;

/**
 * A stack shows `callee` right above `host`, but a function inlined there may have made the call. Where several can
 * have, this gives the copy that they are all inside of, and `isDirect` is false.
 */
export function callingCopy(host: Copy, callee: Body, graph: CallGraph): { copy: Copy; isDirect: boolean } {
  if (host.children.length === 0) return { copy: host, isDirect: true };
  const callers = copiesIn(host).map((copy) => ({ copy, calls: realCalls(copy, callee, graph) }));
  const all = callers.reduce((sum, { calls }) => sum + calls, 0);
  const rivals = callers.filter(({ calls }) => calls > LEAST_SHARE * all).map(({ copy }) => copy);
  let common = rivals[0] ?? host;
  while (common.parent && !rivals.every((rival) => isInside(rival, common))) common = common.parent;
  return { copy: common, isDirect: rivals.length <= 1 };
}

/** The estimated calls from `copy` to `callee` that were not inlined. */
function realCalls(copy: Copy, callee: Body, graph: CallGraph): number {
  const { body, share, children, parent } = copy;
  if (!body.code) return parent && graph.wasSeenCalling(body, callee) ? Math.min(copy.mostCalls, 1) : 0;
  return graph.targetsOf(body).reduce((sum, { body: target, call, calls, isNamed }) => {
    // The host's own stack shows every function that any of its copies calls, so only a name speaks for the host.
    if (target !== callee || (!parent && !isNamed)) return sum;
    const inlined = children.find((child) => child.call === call && child.body === callee)?.odds ?? 0;
    return sum + share * calls * Math.max(0, 1 - inlined / copy.odds);
  }, 0);
}

function isInside(copy: Copy | undefined, outer: Copy): boolean {
  return copy !== undefined && (copy === outer || isInside(copy.parent, outer));
}
