// Lists the objects that one evaluation of a literal created. Objects that it only refers to are already shared, and
// are skipped.
import { types } from 'node:util';
import type { Shape } from '../../analysis/finding';

/* eslint-disable @typescript-eslint/unbound-method -- As they were before the program, or the `trace` run, replaced them. */
const { entries: mapEntries } = Map.prototype;
const { values: setValues } = Set.prototype;
/* eslint-enable @typescript-eslint/unbound-method */
const { apply, getOwnPropertyDescriptor } = Reflect;

/** A Set's values, a Map's keys and values in turn, and nothing for any other kind. */
export function entriesOf(value: object, kind: Shape['kind']): unknown[] {
  if (kind === 'set') return [...(apply(setValues, value, []) as Iterable<unknown>)];
  return kind === 'map' ? [...(apply(mapEntries, value, []) as Iterable<unknown[]>)].flat() : [];
}

export function partsOf(value: object, { kind, parts }: Shape): [key: string | number, part: object, shape: Shape][] {
  const entries = parts.length > 0 && (kind === 'set' || kind === 'map') ? entriesOf(value, kind) : undefined;
  return parts.flatMap(([key, shape]): ReturnType<typeof partsOf> => {
    const part: unknown = entries ? entries[key as number] : getOwnPropertyDescriptor(value, key)?.value;
    return isOfKind(part, shape.kind) ? [[key, part, shape]] : [];
  });
}

/** A duplicate entry shifts the later ones, so a position in a Set or a Map may hold an unexpected value. */
function isOfKind(part: unknown, kind: Shape['kind']): part is object {
  if (typeof part !== 'object' || part === null) return false;
  return kind === 'set' ? types.isSet(part) : kind === 'map' ? types.isMap(part) : true;
}
