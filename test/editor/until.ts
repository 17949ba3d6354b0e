import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `check` until it stops throwing, and throws its last error if it never does. */
export async function until<Result>(check: () => Result | Promise<Result>): Promise<Result> {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
