// Shares each function's calls among its copies, by the counts of the calls that lead to them.
import { isCall } from '../../syntax';
import type { Body } from '../bodies';
import { ODDS } from '../model/odds';
import { timesOf } from '../model/times';
import { copiesIn, type Copy } from './copy';

/** A host's own share depends on those of its callers, so the shares are worked out again for each level. */
const ROUNDS = 8;

/** Sets `share` and `mostCalls` of every copy. */
export function shareCalls(hosts: Copy[]): void {
  const inlined = hosts.flatMap((host) => copiesIn(host).slice(1));
  const copiesOf = new Map<Body, Copy[]>();
  for (const copy of inlined) {
    if (!copiesOf.get(copy.body)?.push(copy)) copiesOf.set(copy.body, [copy]);
    copy.mostCalls = mostCallsOf(copy);
  }
  const parts = new Map(inlined.map((copy) => [copy, partOf(copy)]));
  const inOtherHosts = (body: Body): number => copiesOf.get(body)?.reduce((sum, { share }) => sum + share, 0) ?? 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (const copy of inlined) {
      const { parent = copy, odds } = copy;
      copy.share = (Math.min(1, parent.share * (parts.get(copy) ?? 0)) * odds) / parent.odds;
    }
    for (const host of hosts) {
      const left = Math.max(ODDS.inlining.beforeOptimizing, 1 - inOtherHosts(host.body));
      // Functions that inline each other would swing without the damping.
      host.share = round === 0 ? left : (host.share + 2 * left) / 3;
    }
  }
  for (const [body, copies] of copiesOf) {
    const all = Math.max(1, inOtherHosts(body));
    for (const copy of copies) copy.share /= all;
  }
}

/** The share of the function's calls that would come through this copy if its parent had all the caller's. */
function partOf({ body, parent, call, isCallback, calls }: Copy): number {
  const [own, caller] = [body.code?.flow, parent?.body.code?.flow];
  if (!own || !caller || !call || isCallback) return 1;
  if (calls !== undefined) return calls / own.calls;
  // V8 inlines what this very copy calls, which may be one of many functions that the call site has elsewhere.
  const rivals = parent?.children.filter((child) => child.call === call) ?? [];
  return timesOf(call, caller) / rivals.reduce((sum, rival) => sum + (rival.body.code?.flow.calls ?? 0), 0);
}

function mostCallsOf({ body, parent, call, isCallback }: Copy): number {
  const flow = parent?.body.code?.flow;
  // Where nothing tells how often a function without counts ran, it is taken to run once for each call of its caller.
  if (parent && !body.code && !call) return Math.min(parent.mostCalls, flow?.calls ?? Infinity);
  if (!parent || !flow || !isCall(call) || isCallback) return Infinity;
  const count = timesOf(call, flow);
  return Math.min(count, parent.mostCalls * Math.max(1, count / flow.calls));
}
