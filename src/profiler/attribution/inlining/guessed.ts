// The copies that no log tells of. Maglev writes none, so this follows its rules for inlining.
import type { Body } from '../bodies';
import { isFunction } from '../../syntax';
import type { CallGraph } from './call-graph';
import { inline, type Copy } from './copy';

/** V8's limits are in bytes of bytecode. These are in expressions and statements, which take three to five bytes each. */
const SIZE = { always: 12, most: 150, inOneHost: 300 };
/** V8 leaves a call alone that the caller makes less often than this, for each of its own calls. */
const LEAST_FREQUENCY = 0.1;
/** A function that was called less often is not worth following. */
const LEAST_CALLS = 200;
/** V8 inlines no call site that has more targets. */
const MOST_TARGETS = 4;
const DEEPEST = 6;

export interface Guess {
  odds: number;
  /** Below this depth, only the smallest functions are inlined. */
  depth: number;
}

export function addGuessed(host: Copy, graph: CallGraph, { odds, depth }: Guess): void {
  let room = SIZE.inOneHost;
  const pending = [{ copy: host, level: 0 }];
  for (const { copy, level } of pending) {
    const least = Math.max(LEAST_CALLS, LEAST_FREQUENCY * (copy.body.code?.flow.calls ?? 0));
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

/** Infinite for a function that is not inlined whatever its size. */
function sizeOf({ code, constructs }: Body): number {
  if (!code) return constructs === undefined ? Infinity : 0;
  const { unit, evaluations } = code.flow;
  return isFunction(unit.node) && (unit.node.generator || unit.node.async) ? Infinity : evaluations.length;
}
