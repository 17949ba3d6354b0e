import type { AnyNode } from 'acorn';
import type { Body } from '../bodies';

/**
 * One copy of a function's code: either in its own stack frame, or inlined into another function. The copy with no
 * parent is the host, which owns the frame. A sample names only the host, so all copies in it compete for its samples.
 */
export interface Copy {
  body: Body;
  parent?: Copy;
  /** The parent's call or property access that leads here, where it is known. */
  call?: AnyNode;
  /** It is called by a built-in such as `map`, and `call` is the call of that. */
  isCallback?: boolean;
  /**
   * For a copy that was guessed and not logged: the estimated calls from that call site, over all copies of the caller.
   */
  calls?: number;
  children: Copy[];
  /** The odds that the host's optimized code held this copy. */
  odds: number;
  /** The estimated share of the function's calls that ran in this copy. */
  share: number;
  /** An upper bound on the calls that ran in this copy. */
  mostCalls: number;
}

export function hostCopy(body: Body): Copy {
  return { body, children: [], odds: 1, share: 1, mostCalls: Infinity };
}

/** Adds a copy below `parent`, or raises the odds of the one that is there. */
export function inline(parent: Copy, target: Pick<Copy, 'body' | 'call' | 'isCallback' | 'calls'>, odds: number): Copy {
  let copy = parent.children.find(({ body, call }) => body === target.body && call === target.call);
  if (!copy) parent.children.push((copy = { ...hostCopy(target.body), ...target, parent, odds }));
  copy.odds = Math.max(copy.odds, Math.min(odds, parent.odds));
  return copy;
}

/** `copy` and all below it, parents first. */
export function copiesIn(copy: Copy): Copy[] {
  const all = [copy];
  for (const { children } of all) all.push(...children);
  return all;
}
