type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Puts `around` in front of `owner[name]`, which keeps its name, length and enumerability. */
export function wrapMethod(
  owner: object,
  name: string,
  around: (proceed: (args: unknown[]) => unknown, args: unknown[]) => unknown,
): void {
  const original = (owner as Record<string, Method | undefined>)[name];
  if (!original) return;
  const wrapper: Method = function (...args) {
    return around((passed) => original.apply(this, passed), args);
  };
  Object.defineProperties(wrapper, { name: { value: original.name }, length: { value: original.length } });
  const enumerable = Object.prototype.propertyIsEnumerable.call(owner, name);
  Object.defineProperty(owner, name, { value: wrapper, enumerable, writable: true, configurable: true });
}
