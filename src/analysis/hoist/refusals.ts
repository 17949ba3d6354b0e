import type { Refusal } from '../escape/refusal';
import type { Node } from '../syntax/nodes';

export function noType(at: Node): Refusal {
  return { kind: 'types', reason: 'it would need a type that cannot be worked out here', at };
}

export function noName(at: Node): Refusal {
  return { kind: 'scope', reason: 'every name that fits it is taken, or too long for the project', at };
}
