// Many small sizes divide these intervals, which lets `possibleSizes` undo V8's scaling of a sample.
const INTERVALS = [6720, 20160, 40320, 80640, 161280, 322560, 665280, 1330560];

/** What a window's samples have cost the program. */
export interface Work {
  samples: number;
  /** The sum of their stacks' depths. */
  frames: number;
  /** Those of their call tree. */
  nodes: number;
}

export const NO_WORK: Work = { samples: 0, frames: 0, nodes: 0 };

/** Milliseconds to take a sample and walk a frame, and to hand a sample and a node over. Measured on Node 20 and 24. */
const COST_MS = { taking: 0.003, frame: 0.0005, sample: 0.004, node: 0.015 };
/** The share of the program's time that samples may cost. */
const COST_SHARE = 0.04;
/** Their cost counts only once there are this many, which puts a line with 1% of the bytes within a tenth of the truth. */
const ENOUGH_SAMPLES = 10_000;

/**
 * Only a window's end shows how fast the program allocates, so a fine interval has a short window: a millisecond for
 * this many bytes. At 1 GB/s that is 25,000 samples.
 */
const INTERVAL_A_WINDOW_MS = 40;
/** Each end costs a full collection. So windows grow with the run, and the interval with them, by this much a millisecond. */
const INTERVAL_A_RUN_MS = 6;
const USUAL_WINDOW_MS = 10_000;
const LONGEST_WINDOW_MS = 60_000;
/** Beyond the first few, those collections may take one part in this many of the time. */
const PAUSE_RATIO = 15;
const FREE_PAUSES_MS = 80;

/** The first checkpoints; then there is one every `USUAL_WINDOW_MS`. Under coverage, each deoptimizes every function. */
const CHECKPOINTS_MS = [0, 2000, 9000];

export function intervalNear(wanted: number): number {
  return INTERVALS.findLast((interval, at) => at === 0 || interval <= wanted * 1.4) ?? 0;
}

/** The finest interval that a run has after this long. */
export function intervalAfter(ms: number): number {
  return intervalNear(Math.min(ms, USUAL_WINDOW_MS) * INTERVAL_A_RUN_MS);
}

/** Decides how finely to sample and when to read: fine and often at first, then coarse and seldom. */
export class Pace {
  interval = intervalNear(0);
  private readonly start = performance.now();
  private windowStart = 0;
  private leastMs = 0;
  private samples = 0;
  private pausedMs = 0;
  private checkpointMs = 0;

  isDue(): boolean {
    const now = this.now();
    const ms = now - this.windowStart;
    const usual = Math.min(Math.max(this.interval / INTERVAL_A_WINDOW_MS, this.windowStart / 4), USUAL_WINDOW_MS);
    return ms >= this.leastMs && (ms >= usual || (this.checkpointMs > 0 && now >= this.checkpointMs));
  }

  isCheckpoint(): boolean {
    return this.now() >= this.checkpointMs;
  }

  /** The interval for the next window, which starts before this one has been read. */
  advance(): number {
    const now = this.now();
    if (this.isCheckpoint()) this.checkpointMs = CHECKPOINTS_MS.find((ms) => ms > now) ?? now + USUAL_WINDOW_MS;
    this.coarsen(intervalAfter(now));
    return this.interval;
  }

  /** Returns true where the window just read shows that the one now running samples too finely to go on. */
  review({ interval, work, pauseMs }: { interval: number; work: Work; pauseMs: number }): boolean {
    const takingMs = work.samples * COST_MS.taking + work.frames * COST_MS.frame;
    const handingMs = work.samples * COST_MS.sample + work.nodes * COST_MS.node;
    const windowMs = Math.max(1, this.now() - pauseMs - this.windowStart);
    // The costs are estimates, and may add up to more than the window took.
    const programMs = Math.max(windowMs - takingMs, windowMs / 3);
    const running = this.interval;
    this.windowStart = this.now();
    this.samples += work.samples;
    // The watcher takes as long again to read what it is handed, while the program goes on.
    this.pausedMs += Math.max(0, pauseMs - 2 * handingMs);
    this.leastMs = Math.min((this.pausedMs - FREE_PAUSES_MS) * PAUSE_RATIO - this.windowStart, LONGEST_WINDOW_MS);
    if (this.samples >= ENOUGH_SAMPLES) this.coarsen((interval * (takingMs + handingMs)) / (programMs * COST_SHARE));
    this.coarsen(this.leastMs * INTERVAL_A_RUN_MS);
    return this.interval > running;
  }

  private now(): number {
    return performance.now() - this.start;
  }

  private coarsen(wanted: number): void {
    this.interval = Math.max(this.interval, intervalNear(wanted));
  }
}
