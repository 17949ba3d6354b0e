import type { Body } from '../bodies';
import type { CallGraph } from './call-graph';
import { copiesIn, type Copy } from './copy';

/** A copy that makes less than this share of the calls is ignored as a possible caller. */
const LEAST_SHARE = 0.1;

/**
 * A stack shows `host` calling `callee`, but a function inlined into `host` may have made the call. If several copies
 * could have, this returns their closest common ancestor, with `isDirect` false.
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
    // The host's stack also shows the calls that its inlined copies made, so for the host only named targets count.
    if (target !== callee || (!parent && !isNamed)) return sum;
    const inlined = children.find((child) => child.call === call && child.body === callee)?.odds ?? 0;
    return sum + share * calls * Math.max(0, 1 - inlined / copy.odds);
  }, 0);
}

function isInside(copy: Copy | undefined, outer: Copy): boolean {
  return copy !== undefined && (copy === outer || isInside(copy.parent, outer));
}
