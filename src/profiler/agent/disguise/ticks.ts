/**
 * Runs `setUp`, and at once what it has queued with `process.nextTick`. A pending tick would make Node run the
 * program's first module from its tick queue, which shows in every stack.
 */
export function withoutTicks(setUp: () => void): void {
  const usual = Object.getOwnPropertyDescriptor(process, 'nextTick') ?? {};
  const queued: (() => unknown)[] = [];
  process.nextTick = (callback: (...args: unknown[]) => unknown, ...args: unknown[]) =>
    void queued.push(() => callback(...args));
  try {
    setUp();
    for (const tick of queued) tick();
  } finally {
    Object.defineProperty(process, 'nextTick', usual);
  }
}
