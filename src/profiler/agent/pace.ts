// Many small sizes divide these intervals, which lets `possibleSizes` undo V8's scaling of a sample.
const INTERVALS = [6720, 20160, 40320, 80640, 161280, 322560, 665280, 1330560];

/**
 * The windows of a run; the last one repeats. Each ends by reading the samples, which costs a full collection. A
 * checkpoint also reads the counts, after which V8 has to optimize every function again.
 */
const WINDOWS = [
  { ms: 300, isCheckpoint: true },
  { ms: 500, isCheckpoint: false },
  { ms: 1200, isCheckpoint: true },
  { ms: 2000, isCheckpoint: false },
  { ms: 5000, isCheckpoint: true },
  { ms: 10_000, isCheckpoint: true },
];

/** Samples and stack nodes a second. Each costs the program some microseconds. */
const WORK_A_SECOND = 6000;
/** Samples pile up until their window ends, so a long window has at least this interval for each millisecond. */
const INTERVAL_A_MS = 6;
/** Reading pauses the program, and may take at most one part in this many of its time. */
const PAUSE_RATIO = 10;
const LONGEST_WINDOW_MS = 60_000;

export function intervalNear(wanted: number): number {
  return INTERVALS.findLast((interval, at) => at === 0 || interval <= wanted * 1.4) ?? 0;
}

/** Decides how finely to sample and when to read: fine and often at first, then coarse and seldom. */
export class Pace {
  interval = intervalNear(0);
  private windows = 0;
  private windowStart = performance.now();
  private leastMs = 0;

  isDue(): boolean {
    return performance.now() - this.windowStart >= this.windowMs();
  }

  isCheckpoint(): boolean {
    // A window that a long pause has stretched stands for several.
    return (this.window()?.isCheckpoint ?? true) || this.windowMs() > 2 * (this.window()?.ms ?? 0);
  }

  /** The interval for the next window, which starts before this one has been read. */
  advance(): number {
    this.windows++;
    this.coarsen(this.windowMs() * INTERVAL_A_MS);
    return this.interval;
  }

  /** Returns true where the window just read shows that the one now running samples too finely to go on. */
  review({ interval, work, pauseMs }: { interval: number; work: number; pauseMs: number }): boolean {
    const now = performance.now();
    const seconds = (now - this.windowStart) / 1000;
    const running = this.interval;
    this.windowStart = now;
    this.leastMs = Math.min(pauseMs * PAUSE_RATIO, LONGEST_WINDOW_MS);
    this.coarsen((interval * work) / seconds / WORK_A_SECOND);
    this.coarsen(this.windowMs() * INTERVAL_A_MS);
    return this.interval > running;
  }

  private window(): (typeof WINDOWS)[number] | undefined {
    return WINDOWS[this.windows] ?? WINDOWS.at(-1);
  }

  private windowMs(): number {
    return Math.max(this.window()?.ms ?? 0, this.leastMs);
  }

  private coarsen(wanted: number): void {
    this.interval = Math.max(this.interval, intervalNear(wanted));
  }
}
