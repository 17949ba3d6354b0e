// The objects inside a constant that an operation can hand out. Primitives cannot be changed or told apart, so these
// lists leave them out, and an empty list means that nothing is left to follow.
import { type Constant, type Container, isContainer } from '../types/constant';

export type Parts = readonly Container[];

export const MUTATORS = new Set(
  'push pop shift unshift splice sort reverse fill copyWithin add set delete clear'.split(' '),
);

/** What reading the property `key` gives, or any property where the key is unknown. */
export function properties(values: Parts, key?: string): Parts {
  return values.flatMap((value) => {
    if (value.kind === 'object')
      return containers(value.items.filter((_, i) => key === undefined || value.keys[i] === key));
    return value.kind === 'array' && key !== 'length' ? containers(value.items) : [];
  });
}

/** The elements of an array or Set, and both the keys and the values of a Map. */
export function contents(values: Parts): Parts {
  return values.flatMap((value) => {
    if (!('items' in value)) return [];
    return containers(value.kind === 'map' ? [...value.keys, ...value.items] : value.items);
  });
}

/** What `for…of` gives. */
export function iterated(values: Parts): Parts {
  return values.flatMap((value) => (value.kind === 'map' ? listOf(contents([value])) : contents([value])));
}

/** A new array or iterator that holds `parts`. It is followed as if it were shared too, which errs on the safe side. */
export function listOf(parts: Parts): Parts {
  return parts.length > 0 ? [{ kind: 'array', items: [...parts] }] : [];
}

function containers(values: Constant[]): Container[] {
  return values.filter(isContainer);
}
