// What the analysis knows of a value before the program runs.

export type Plain = string | number | boolean | bigint | null | undefined;
export type Primitive = { kind: 'primitive'; type: string; text: string; value: Plain };

/** A value that the expression names and does not make, or a string whose text is unknown. */
export interface Opaque {
  kind: 'opaque';
  /** Its type, where it is surely no object. */
  type?: string;
  /** What is in it, where that is known and nothing can change it. */
  holds?: () => Container | undefined;
}

/** An object that the expression makes. */
export type Container =
  | { kind: 'array' | 'set'; items: Constant[] }
  | { kind: 'object'; keys: string[]; items: Constant[] }
  | { kind: 'map'; keys: Constant[]; items: Constant[] }
  | { kind: 'regex'; pattern: string; flags: string }
  | { kind: 'instance'; name: string; options: Constant[] };

export type Constant = Primitive | Opaque | Container;

export const UNKNOWN: Opaque = { kind: 'opaque' };
export const UNKNOWN_STRING: Opaque = { kind: 'opaque', type: 'string' };

export function primitive(value: Plain): Primitive {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return { kind: 'primitive', type: value === null ? 'null' : typeof value, text, value };
}

export function isContainer(value: Constant): value is Container {
  return value.kind !== 'primitive' && value.kind !== 'opaque';
}

/** The names of instances that a validation library makes. All other instances are of built-in classes. */
export const SCHEMA = 'schema';
export const VALIDATOR = 'validator';

export function isSchema(
  value: Constant,
): value is Container & { kind: 'instance'; name: typeof SCHEMA | typeof VALIDATOR } {
  return value.kind === 'instance' && (value.name === SCHEMA || value.name === VALIDATOR);
}

export function isEmpty(value: Constant): boolean {
  return 'items' in value && value.items.length === 0;
}

export function isString(value: Constant): boolean {
  return !isContainer(value) && value.type === 'string';
}

/** The same for equal values. It says nothing of a value with opaque parts. */
export function fingerprint(value: Constant): string {
  return JSON.stringify(value, (key, part: unknown) => (key === 'value' ? undefined : part));
}
