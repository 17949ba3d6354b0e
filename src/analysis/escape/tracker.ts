import type { Variable } from '@typescript-eslint/scope-manager';
import type { IndexedFile } from '../source/indexed-file';
import type { Node } from '../syntax/nodes';
import type { Container } from '../types/constant';
import type { Parts } from './parts';
import type { Refusal } from './refusal';

/** How a value is read, which decides what is fast. `unpacked` is by named properties, destructuring, `for…of` or a callback. */
export type Way = 'unpacked' | 'copied' | 'other';

export interface UseTracker {
  source: IndexedFile;
  /** The variables that may hold the value or a part of it. */
  aliases: Map<Variable, Set<Container>>;
  ways: Set<Way>;
  pastEscapes: boolean;
  isPrimitive(node: Node): boolean;
  /** Checks what is done with the result of `node`, which may be any of `values`. */
  follow(node: Node, values: Parts): Refusal | undefined;
  /** Checks what is done with the variables that `pattern` declares. */
  bind(pattern: Node, values: Parts): Refusal | undefined;
}
