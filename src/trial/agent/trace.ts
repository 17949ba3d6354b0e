// The run that finds where literals are changed or compared. It wraps objects and arrays in proxies, and replaces the
// methods of collections.
import v8 from 'node:v8';
import { MessagePort, Worker } from 'node:worker_threads';
import type { Shape } from '../../analysis/finding';
import { replaceMethod, wrapMethod } from '../../profiler/agent/wrap-method';
import type { Watched } from '../protocol';
import { followIdentity, type Made, type Origins } from './identity';
import type { Log } from './log';
import { entriesOf, partsOf } from './parts';
import type { Scripts } from './scripts';

/* eslint-disable @typescript-eslint/unbound-method -- As they were before they are replaced. */
const { get: weakGet, set: weakSet } = WeakMap.prototype;
const { clear: clearMap, set: setInMap } = Map.prototype;
const { clear: clearSet, add: addToSet } = Set.prototype;
/* eslint-enable @typescript-eslint/unbound-method */
const { apply, getPrototypeOf } = Reflect;

const CLONING = [
  [globalThis, 'structuredClone'],
  [MessagePort.prototype, 'postMessage'],
  [Worker.prototype, 'postMessage'],
  [v8, 'serialize'],
] as const;
const CHANGING = { set: ['add', 'delete', 'clear'], map: ['set', 'delete', 'clear'] };

export function traceValues(literals: Watched[], scripts: Scripts, log: Log): object {
  const all = new WeakMap<object, Made>();
  const madeOf = (value: unknown): Made | undefined => apply(weakGet, all, [value]) as Made | undefined;
  const origins: Origins = { of: madeOf, report: reporter('compared') };
  const reportChange = reporter('changed');
  const identity = followIdentity(origins);
  const hooked: unknown[] = [];
  const roles = literals.map(({ group }) => literals.find((first) => first.group === group)!.shape);
  const handlers = literals.map((_, literal) => handlerFor(() => reportChange(literal)));

  function reporter(what: 'changed' | 'compared'): (literal: number) => void {
    const isReported = literals.map(() => false);
    return (literal) => {
      if (isReported[literal]) return;
      isReported[literal] = true;
      const at = scripts.caller();
      log.add(what === 'changed' ? { changed: literal, at } : { compared: literal, at });
    };
  }

  /** Each context has its own classes. */
  function hookCollection(value: object, kind: 'set' | 'map'): void {
    const prototype = getPrototypeOf(value)!;
    if (hooked.some((known) => known === prototype)) return;
    hooked.push(prototype);
    for (const name of CHANGING[kind]) {
      replaceMethod(
        prototype,
        name,
        (method) =>
          function (...args) {
            const made = madeOf(this);
            if (made) reportChange(made.literal);
            return apply(method, this, args);
          },
      );
    }
  }

  function watch(target: object, role: Shape, literal: number): object {
    const { kind } = role;
    const parts = partsOf(target, role).map(([key, part, shape]) => [key, watch(part, shape, literal)] as const);
    let value = target;
    if (kind === 'set' || kind === 'map') {
      if (parts.length > 0) refill(target, kind, Object.assign(entriesOf(target, kind), Object.fromEntries(parts)));
      hookCollection(target, kind);
    } else {
      for (const [key, part] of parts) Reflect.set(target, key, part);
      value = new Proxy(target, handlers[literal]!);
    }
    identity.follow(target);
    apply(weakSet, all, [value, { literal, role }]);
    return value;
  }

  for (const [owner, name] of CLONING)
    wrapMethod(owner, name, (proceed, args) =>
      proceed(args.length > 0 ? args.with(0, withoutProxies(args[0], madeOf)) : args),
    );
  return {
    left: identity.left,
    right: identity.right,
    made(literal: number, value: object): object {
      log.count(literal);
      return watch(value, roles[literal]!, literal);
    },
  };
}

/** An assignment to a proxy that has no trap for it comes back as `defineProperty`. */
function handlerFor(changed: () => void): ProxyHandler<object> {
  return {
    defineProperty(target, key, descriptor) {
      if ('value' in descriptor || 'get' in descriptor || 'set' in descriptor) changed();
      return Reflect.defineProperty(target, key, descriptor);
    },
    deleteProperty(target, key) {
      if (Object.hasOwn(target, key)) changed();
      return Reflect.deleteProperty(target, key);
    },
    setPrototypeOf(target, prototype) {
      changed();
      return Reflect.setPrototypeOf(target, prototype);
    },
  };
}

function refill(collection: object, kind: 'set' | 'map', entries: unknown[]): void {
  apply(kind === 'set' ? clearSet : clearMap, collection, []);
  const width = kind === 'set' ? 1 : 2;
  for (let at = 0; at < entries.length; at += width)
    apply(kind === 'set' ? addToSet : setInMap, collection, entries.slice(at, at + width));
}

/** A proxy cannot be cloned. This copies the plain objects, arrays and watched values on the way to one. */
function withoutProxies(root: unknown, madeOf: Origins['of']): unknown {
  const copies = new Map<unknown, unknown>();
  let hasWatched = false;
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const kind = madeOf(value)?.role.kind;
    hasWatched ||= kind !== undefined;
    if (kind === 'set' || kind === 'map') {
      const copy = kind === 'set' ? new Set() : new Map();
      copies.set(value, copy);
      refill(copy, kind, entriesOf(value, kind).map(copyOf));
      return copy;
    }
    const isPlain = kind !== undefined || Array.isArray(value) || getPrototypeOf(getPrototypeOf(value) ?? {}) === null;
    if (!isPlain) return value;
    const copy = (Array.isArray(value) ? new Array<unknown>(value.length) : {}) as Record<string, unknown>;
    copies.set(value, copy);
    for (const [key, item] of Object.entries(value)) copy[key] = copyOf(item);
    return copy;
  };
  const whole = copyOf(root);
  return hasWatched ? whole : root;
}
