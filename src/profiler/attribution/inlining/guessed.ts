// Guesses the inlining that V8 did not log. Maglev writes no log, so this module imitates its inlining rules.
import type { Body } from '../bodies';
import { isFunction } from '../../syntax';
import type { CallGraph } from './call-graph';
import { inline, type Copy } from './copy';

/** V8's limits are in bytes of bytecode. These are in expressions and statements, which take three to five bytes each. */
const SIZE = { always: 12, most: 150, inOneHost: 300 };
/** V8 does not inline a call that runs less often than this per call of its caller. */
const LEAST_FREQUENCY = 0.1;
/** A function that was called less often is not worth following. */
const LEAST_CALLS = 200;
/** Maglev compiles a function after about this many calls. */
const MAGLEV_CALLS = 500;
/** V8 inlines no call site that has more targets. */
const MOST_TARGETS = 4;
const DEEPEST = 6;

export interface Guess {
  odds: number;
  /** Deeper than this, only the smallest functions are inlined. */
  depth: number;
}

export function addGuessed(host: Copy, graph: CallGraph, { odds, depth }: Guess): void {
  let room = SIZE.inOneHost;
  const pending = [{ copy: host, level: 0 }];
  for (const { copy, level } of pending) {
    const { calls: own = 0, skippedCalls = 0 } = copy.body.code?.flow ?? {};
    const countedShare = skippedCalls > 0 ? own / (own + skippedCalls) : 1;
    const least = Math.max(LEAST_CALLS * countedShare, LEAST_FREQUENCY * own);
    const hot = graph.targetsOf(copy.body).filter(({ calls }) => calls >= least);
    for (const { body, call, isCallback, calls } of hot) {
      const size = sizeOf(body);
      const fits = size <= SIZE.always ? level < DEEPEST : level < depth && size <= Math.min(SIZE.most, room);
      if (!fits || body === copy.body || hot.filter((other) => other.call === call).length > MOST_TARGETS) continue;
      room -= size;
      pending.push({ copy: inline(copy, { body, call, isCallback, calls }, odds), level: level + 1 });
    }
  }
}

/** Whether the function has enough calls to be compiled once those in the skipped start of the run are included. */
export function wasWarmedUp({ code }: Body): boolean {
  const { calls = 0, skippedCalls = 0 } = code?.flow ?? {};
  return skippedCalls > 0 && calls + skippedCalls >= MAGLEV_CALLS;
}

/** Infinite for a function that is not inlined whatever its size. */
function sizeOf({ code, constructs }: Body): number {
  if (!code) return constructs === undefined ? Infinity : 0;
  const { unit, evaluations } = code.flow;
  return isFunction(unit.node) && (unit.node.generator || unit.node.async) ? Infinity : evaluations.length;
}
