// Shares each function's calls among its copies, by the counts of the calls that lead to them.
import { isCall } from '../../syntax';
import type { Body } from '../bodies';
import { ODDS } from '../model/odds';
import type { CallGraph } from './call-graph';
import { timesOf } from './call-sites';
import { copiesIn, type Copy } from './copy';

/** A host's own share depends on those of its callers, so the shares are worked out again for each level. */
const ROUNDS = 8;

/** Sets `share` and `mostCalls` of every copy. */
export function shareCalls(hosts: Copy[], graph: CallGraph): void {
  const inlined = hosts.flatMap((host) => copiesIn(host).slice(1));
  const calls = new Map(inlined.map((copy) => [copy, callsThrough(copy, graph)]));
  const copiesOf = new Map<Body, Copy[]>();
  for (const copy of inlined) {
    if (!copiesOf.get(copy.body)?.push(copy)) copiesOf.set(copy.body, [copy]);
    copy.mostCalls = mostCallsOf(copy);
  }

  const parts = new Map<Copy, number>();
  for (const [{ code }, copies] of copiesOf) {
    // A call site counts once, however many hosts its function is inlined into.
    const bySite = new Map(copies.map((copy) => [copy.call ?? copy.parent?.body, calls.get(copy) ?? 0]));
    const claimed = [...bySite.values()].reduce((sum, count) => sum + count, 0);
    const all = Math.max(claimed, code?.flow.calls ?? 0, 1);
    for (const copy of copies) parts.set(copy, (calls.get(copy) ?? 0) / all);
  }

  const inOtherHosts = (body: Body): number => copiesOf.get(body)?.reduce((sum, { share }) => sum + share, 0) ?? 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (const copy of inlined) {
      const { parent = copy, odds } = copy;
      copy.share = (parent.share * (parts.get(copy) ?? 0) * odds) / parent.odds;
    }
    for (const host of hosts) {
      const left = Math.max(ODDS.inlining.beforeOptimizing, 1 - inOtherHosts(host.body));
      // Functions that inline each other would swing without the damping.
      host.share = round === 0 ? left : (host.share + 2 * left) / 3;
    }
  }
}

/** The estimated calls from this copy's call site, over all the copies of the calling function. */
function callsThrough({ body, parent, call }: Copy, graph: CallGraph): number {
  const caller = parent?.body;
  const own = body.code?.flow.calls;
  if (!caller?.code || !call) return own ?? caller?.code?.flow.calls ?? 1;
  const target = graph.targetsOf(caller).find((known) => known.call === call && known.body === body);
  return target?.calls ?? Math.min(own ?? Infinity, timesOf(call, caller.code.flow));
}

function mostCallsOf({ parent, call, isCallback }: Copy): number {
  const flow = parent?.body.code?.flow;
  if (!parent || !flow || !isCall(call) || isCallback) return Infinity;
  const count = timesOf(call, flow);
  return Math.min(count, parent.mostCalls * Math.max(1, count / flow.calls));
}
