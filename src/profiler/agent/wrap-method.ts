import { apply } from './intrinsics';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

const originals = new WeakMap<object, Method>();

/** The method that one of our wrappers stands for. */
export const originalOf: (wrapper: object) => Method | undefined = originals.get.bind(originals);

/** Puts `around` in front of `owner[name]`. */
export function wrapMethod(
  owner: object,
  name: string,
  around: (proceed: (args: unknown[]) => unknown, args: unknown[], receiver: unknown) => unknown,
): void {
  replaceMethod(
    owner,
    name,
    (original) =>
      function (...args) {
        const passOn = (passed: unknown[]): unknown => apply(original, this, passed);
        return around(passOn, args, this);
      },
  );
}

/** Replaces `owner[name]`, if there is one, by a wrapper that keeps its name, length and enumerability. */
export function replaceMethod(owner: object, name: string, wrap: (original: Method) => Method): void {
  const original = (owner as Record<string, Method | undefined>)[name];
  if (!original) return;
  const wrapper = wrap(original);
  originals.set(wrapper, originalOf(original) ?? original);
  Object.defineProperties(wrapper, { name: { value: original.name }, length: { value: original.length } });
  const enumerable = Object.prototype.propertyIsEnumerable.call(owner, name);
  Object.defineProperty(owner, name, { value: wrapper, enumerable, writable: true, configurable: true });
}
