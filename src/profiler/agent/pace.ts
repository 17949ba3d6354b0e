// Many small sizes divide these intervals, which lets `possibleSizes` undo V8's scaling of a sample.
const INTERVALS = [6720, 20160, 40320, 80640, 161280, 322560, 665280, 1330560];

/** Samples and stack nodes a second. Each costs the program some microseconds. */
const WORK_A_SECOND = 12_000;
/** The interval follows the bytes so far, so that about this many samples stand for them. */
const ENOUGH_SAMPLES = 60_000;
/** A checkpoint pauses the program, and may take at most one part in this many of its time. */
const PAUSE_RATIO = 15;
const FIRST_GAP_MS = 300;
const LONGEST_GAP_MS = 10_000;

/** Decides how finely to sample and when to stop for a checkpoint: fine and often at first, then coarse and seldom. */
export class Pace {
  interval = INTERVALS[0] ?? 0;
  private windowStart = performance.now();
  private gapMs = FIRST_GAP_MS;
  private pauseMs = 0;

  isDue(): boolean {
    return performance.now() - this.windowStart >= Math.max(this.gapMs, this.pauseMs * PAUSE_RATIO);
  }

  /** The interval for the next window, which starts before this one has been read. */
  advance(): number {
    this.gapMs = Math.min(this.gapMs * 2.5, LONGEST_GAP_MS);
    // Samples pile up until the next checkpoint, so a long window must not be a fine one.
    this.coarsen(this.gapMs * 8);
    return this.interval;
  }

  /** Returns true where the window just read shows that the one now running samples too finely to go on. */
  review(window: { interval: number; work: number; totalBytes: number; pauseMs: number }): boolean {
    const now = performance.now();
    const seconds = (now - this.windowStart) / 1000;
    const running = this.interval;
    this.windowStart = now;
    this.pauseMs = window.pauseMs;
    this.coarsen((window.interval * window.work) / seconds / WORK_A_SECOND);
    this.coarsen(window.totalBytes / ENOUGH_SAMPLES);
    return this.interval > running;
  }

  private coarsen(least: number): void {
    this.interval = Math.max(this.interval, INTERVALS.findLast((interval) => interval <= least * 1.4) ?? 0);
  }
}
