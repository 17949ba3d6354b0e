// Divides each function's calls among its copies, in proportion to the counts of the calls that lead to them.
import { isCall } from '../../syntax';
import type { Body } from '../bodies';
import { ODDS } from '../model/odds';
import { timesOf } from '../model/times';
import { copiesIn, type Copy } from './copy';

/** A host's share depends on its callers' shares, so the calculation is repeated, once for each level of calls. */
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
      // Without damping, the shares of functions that inline each other would oscillate.
      host.share = round === 0 ? left : (host.share + 2 * left) / 3;
    }
  }
  for (const [body, copies] of copiesOf) {
    const all = Math.max(1, inOtherHosts(body));
    for (const copy of copies) copy.share /= all;
  }
}

/** The share of the function's calls that this copy would get if all of the caller's calls ran in its parent. */
function partOf({ body, parent, call, isCallback, calls }: Copy): number {
  const [own, caller] = [body.code?.flow, parent?.body.code?.flow];
  if (!own || !caller || !call || isCallback) return 1;
  if (calls !== undefined) return calls / own.calls;
  // Only the targets inlined into this parent compete. The same call site may have other targets in other copies.
  const rivals = parent?.children.filter((child) => child.call === call) ?? [];
  return timesOf(call, caller) / rivals.reduce((sum, rival) => sum + (rival.body.code?.flow.calls ?? 0), 0);
}

function mostCallsOf({ body, parent, call, isCallback }: Copy): number {
  const flow = parent?.body.code?.flow;
  // A function with no counts and no known call site is assumed to run at most once per call of its caller.
  if (parent && !body.code && !call) return Math.min(parent.mostCalls, flow?.calls ?? Infinity);
  if (!parent || !flow || !isCall(call) || isCallback) return Infinity;
  const count = timesOf(call, flow);
  return Math.min(count, parent.mostCalls * Math.max(1, count / flow.calls));
}
