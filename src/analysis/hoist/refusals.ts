import type { Refusal } from '../escape/refusal';
import type { Node } from '../syntax/nodes';

export function noType(at: Node): Refusal {
  return { kind: 'types', reason: 'it would need a type that cannot be worked out here', at };
}

export function noName(at: Node): Refusal {
  return { kind: 'scope', reason: 'every suitable name is taken, or is longer than the project allows', at };
}
