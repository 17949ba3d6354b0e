import type { Node } from '../syntax/nodes';

export interface Refusal {
  kind: 'mutation' | 'escape' | 'state' | 'scope' | 'travel' | 'types' | 'comment' | 'speed';
  /** A clause that can follow "because". */
  reason: string;
  at: Node;
}

export function mutated(at: Node): Refusal {
  return { kind: 'mutation', reason: 'it is changed', at };
}

export function escapes(at: Node, how: string): Refusal {
  return { kind: 'escape', reason: `it is ${how}`, at };
}
