// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- CommonJS cannot import an ES module's types.
/// <reference path="./vitest.mts" preserve="true" />
import { AssertionError } from 'node:assert';
import { judge, onVerdict, type Budget, type Verdict } from './budget';

export type { Budget } from './budget';
export { chaiPlugin } from './chai';

/** Throws an `AssertionError` unless `block` stays under `budget`. For a block that returns a promise, await the result. */
export function assertAllocatesUnder(block: () => PromiseLike<unknown>, budget: Budget): Promise<void>;
export function assertAllocatesUnder(block: () => unknown, budget: Budget): void;
export function assertAllocatesUnder(block: () => unknown, budget: Budget): void | Promise<void> {
  return onVerdict(judge(block, budget), ({ pass, message }) => {
    if (!pass) throw new AssertionError({ message: message(), stackStartFn: assertAllocatesUnder });
  });
}

export function toAllocateUnder(block: unknown, budget: Budget): Verdict | Promise<Verdict> {
  return judge(block, budget);
}

/** For Jest and Vitest: `expect.extend(matchers)`. */
export const matchers = { toAllocateUnder };

export interface AllocationMatchers<Result> {
  /** Await this for a block that returns a promise. */
  toAllocateUnder(budget: Budget): Result;
}

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- the runners' way to add a matcher */
declare global {
  // The assertions of Vitest 3 and 4 extend these too.
  namespace jest {
    interface Matchers<R> extends AllocationMatchers<R> {}
  }
}

declare module 'expect' {
  interface Matchers<R extends void | Promise<void>> extends AllocationMatchers<R> {}
}
