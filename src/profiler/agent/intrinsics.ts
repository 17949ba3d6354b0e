// Built-ins as they were before the program ran, for the code that shares its thread: a program may replace any of
// them. That code also uses no regex, as a match would change what the program finds in `RegExp.$1`.
/* eslint-disable @typescript-eslint/unbound-method */
export const { apply, construct, defineProperty, getOwnPropertyDescriptor } = Reflect;
export const { load, wait } = Atomics;

const { indexOf: stringIndexOf, lastIndexOf: stringLastIndexOf, slice: stringSlice } = String.prototype;

export function indexOf(text: string, part: string, from = 0): number {
  return apply(stringIndexOf, text, [part, from]);
}

export function slice(text: string, start: number, end = text.length): string {
  return apply(stringSlice, text, [start, end]);
}

export function lastIndexOf(text: string, part: string, from = text.length): number {
  return apply(stringLastIndexOf, text, [part, from]);
}

export function dictionary<Value>(): Record<string, Value | undefined> {
  return { __proto__: null } as unknown as Record<string, Value | undefined>;
}
