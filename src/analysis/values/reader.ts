import type { Variable } from '@typescript-eslint/scope-manager';
import type { Edit } from '../finding';
import type { IndexedFile } from '../source/indexed-file';
import type { Node } from '../syntax/nodes';
import {
  type Constant,
  isContainer,
  type Opaque,
  type Primitive,
  primitive,
  UNKNOWN,
  UNKNOWN_STRING,
} from '../types/constant';

/** A hoisted value lives as long as the program, and the analysis must build it too, so a computed one is kept small. */
export const MAX_ITEMS = 65_536;

interface Notes {
  /** The variables that the expression reads, each with one of its mentions. */
  inputs: Map<Variable, Node>;
  /** The imports among them that are known to be constant. */
  imports: Set<Variable>;
  /** Expressions that read from an object which may change between two evaluations. */
  doubts: Node[];
  /** It computes something, rather than only putting values into literals. */
  works: boolean;
  /** It may throw, be missing in some runtime or be slow, so it must be built lazily. */
  deferred: boolean;
  /** TypeScript gives it a type that the value does not show. */
  hasOwnType: boolean;
}

export interface Reader extends Notes {
  source: IndexedFile;
  /** While the body of a factory is read: its parameters' values. */
  parameters?: Map<Variable, Constant>;
  /** Undefined where the expression may do more than build a value. */
  read(node: Node | null | undefined): Constant | undefined;
  /** Reads another expression with a new reader, and so adds nothing to this one's notes. */
  readValue: ReadValue;
}

export type ReadValue = (source: IndexedFile, node: Node) => Reading | undefined;

export interface Reading extends Notes {
  value: Constant;
  /** The local constants that move with the value, and so are not among its inputs. */
  folds?: Fold[];
}

/** Reads a value whose elements or properties are needed. */
export function open(reader: Reader, node: Node): Constant | undefined {
  const value = reader.read(node);
  if (value?.kind !== 'opaque') return value;
  reader.works = true;
  if (value.type) return value;
  const contents = value.holds?.();
  if (!contents) reader.doubts.push(node);
  return contents ?? UNKNOWN;
}

/** Reads a value that is about to be turned into a string or a number. */
export function asPrimitive(reader: Reader, node: Node): Primitive | Opaque | undefined {
  const value = reader.read(node);
  if (!value || isContainer(value)) return undefined;
  if (value.kind === 'opaque') {
    reader.works = true;
    if (!value.type) reader.doubts.push(node);
  }
  return value;
}

/** What iterating over an expression gives. */
export function elementsOf(reader: Reader, node: Node): Constant[] | undefined {
  const value = open(reader, node);
  if (value?.kind === 'array') return value.items;
  if (value?.kind === 'primitive') return typeof value.value === 'string' ? [...value.value].map(primitive) : undefined;
  if (value?.kind === 'opaque' && (!value.type || value.type === 'string')) {
    // A written type can be wrong, and then this throws.
    reader.deferred = true;
    return [value];
  }
  if (value?.kind !== 'set' || value.items.some(({ kind }) => kind !== 'primitive')) return undefined;
  return [...new Set(value.items.map((item) => (item as Primitive).value))].map(primitive);
}

/** A computed string, unknown where `text` is. Undefined where it is too long. */
export function stringOf(text: string | undefined): Primitive | Opaque | undefined {
  if (text === undefined) return UNKNOWN_STRING;
  return text.length <= MAX_ITEMS ? primitive(text) : undefined;
}

export interface Fold {
  /** Puts the constant's value in the place of its name. */
  substitution: Edit;
  removal: Edit;
}
