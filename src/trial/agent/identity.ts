// Detects code that depends on the identity of values that hoisting would merge: it compares them with `===`, or uses
// them as keys of one collection.
import type { Shape } from '../../analysis/finding';
import { replaceMethod } from '../../profiler/agent/wrap-method';

export interface Made {
  literal: number;
  /** Values that hoisting would merge into one object have the same role. */
  role: Shape;
}

export interface Origins {
  of: (value: unknown) => Made | undefined;
  report: (literal: number) => void;
}

export interface Identity {
  /** Wrapped around the two operands of `===`, `!==`, `==` and `!=`. */
  left: (value: unknown) => unknown;
  right: (value: unknown) => unknown;
  /** Hooks the built-ins of the context that created `value`. */
  follow: (value: object) => void;
}

type Realm = Record<'Map' | 'Set' | 'WeakMap' | 'WeakSet' | 'Array' | 'Object', { prototype: object }>;

/* eslint-disable @typescript-eslint/unbound-method -- As they were before they are replaced. */
const { get: weakGet, set: weakSet } = WeakMap.prototype;
/* eslint-enable @typescript-eslint/unbound-method */
const { apply, getPrototypeOf } = Reflect;

const STORING = ['set', 'add'];
const LOOKING_UP = ['get', 'has', 'delete'];

export function followIdentity({ of, report }: Origins): Identity {
  /** For each collection, the first watched key that it was given in each role. */
  const keys = new WeakMap<object, [role: Shape, key: unknown][]>();
  const followed = new WeakMap<object, true>();
  let held: unknown;

  function compare(first: unknown, second: unknown): void {
    const made = first === second ? undefined : of(first);
    const other = made && of(second);
    if (!made || other?.role !== made.role) return;
    report(made.literal);
    report(other.literal);
  }

  function noteKey(collection: object, key: unknown, isStored: boolean): void {
    const role = of(key)?.role;
    if (!role) return;
    const known = (apply(weakGet, keys, [collection]) as [Shape, unknown][] | undefined) ?? [];
    const twin = known.find(([other]) => other === role);
    if (twin) compare(twin[1], key);
    else if (isStored) apply(weakSet, keys, [collection, [...known, [role, key]]]);
  }

  function hook(realm: Realm): void {
    const before = (owner: object, name: string, look: (receiver: object, args: unknown[]) => void): void =>
      replaceMethod(
        owner,
        name,
        (method) =>
          function (...args) {
            if (typeof args[0] === 'object') look(this as object, args);
            return apply(method, this, args);
          },
      );
    for (const { prototype } of [realm.Map, realm.Set, realm.WeakMap, realm.WeakSet]) {
      for (const name of STORING) before(prototype, name, (collection, args) => noteKey(collection, args[0], true));
      for (const name of LOOKING_UP) before(prototype, name, (collection, args) => noteKey(collection, args[0], false));
    }
    for (const name of ['includes', 'indexOf', 'lastIndexOf']) {
      before(realm.Array.prototype, name, (list, args) => {
        if (of(args[0]) && Array.isArray(list)) for (const item of list) compare(item, args[0]);
      });
    }
    before(realm.Object, 'is', (_, args) => compare(args[0], args[1]));
  }

  return {
    left: (value) => (held = value),
    right(value) {
      if (typeof value === 'object') compare(held, value);
      held = undefined;
      return value;
    },
    follow(value) {
      const prototype = getPrototypeOf(value);
      if (!prototype || apply(weakGet, followed, [prototype])) return;
      apply(weakSet, followed, [prototype, true]);
      const realm = realmOf(prototype);
      if (apply(weakGet, followed, [realm])) return;
      apply(weakSet, followed, [realm, true]);
      hook(realm);
    },
  };
}

/** A context's `Function` leads to its global object, unless it may not compile code. */
function realmOf(prototype: object): Realm {
  try {
    return (prototype.constructor.constructor as (code: string) => () => Realm)('return this')();
  } catch {
    return globalThis;
  }
}
