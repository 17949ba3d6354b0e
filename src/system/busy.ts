// Windows refuses to replace a file while any program has it open, as editors and virus scanners do for a moment.

const PATIENCE_MS = 5000;
const LONGEST_PAUSE_MS = 200;
const BUSY_CODES = ['EPERM', 'EBUSY', 'EACCES'];

export function isBusy(error: unknown): boolean {
  return process.platform === 'win32' && BUSY_CODES.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Tries `act` again for as long as its file is busy, and throws its last error after `patienceMs`. */
export function whenFree<Result>(act: () => Result, patienceMs = PATIENCE_MS): Result {
  for (let waited = 0, pauseMs = 1; ; waited += pauseMs, pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS)) {
    try {
      return act();
    } catch (error) {
      if (!isBusy(error) || waited >= patienceMs) throw error;
      pause(pauseMs);
    }
  }
}

/** Blocks this thread. */
export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, ms);
}
