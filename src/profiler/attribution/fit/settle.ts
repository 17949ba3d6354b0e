// Splits each bucket in proportion to the bytes that each claimant expects in it. A claimant that gets more objects
// than its count allows has its weight lowered, and the split is repeated until all are within their limits.
import { weightOf, type Claimant, type Frame, type Limited, type Pool } from './claimant';

/** A limit counts as met once the bytes are within this share of it, or within this fraction of one sample. */
const CLOSE_ENOUGH = { share: 0.0005, samples: 0.25 };
/**
 * All weights change at once, so full steps would overshoot. A pooled claimant also moves with its pool, so its own
 * steps are smaller.
 */
const DAMPING = { alone: 0.6, pooled: 0.3 };
/** The most that the natural logarithm of a weight may change in one round. */
const LONGEST_STEP = { down: 2, up: 1 };
const ROUNDS = { least: 3, most: 40 };
/** The work allowed for each sample, in shares visited. A huge function with few samples thus gets few rounds. */
const SHARES_A_SAMPLE = 200;
/**
 * A guess is dropped from a bucket if it expects less than this fraction of what a rival that could take the whole
 * bucket expects.
 */
const HOPELESS = 0.002;

export function settle(frames: Frame[], interval: number): void {
  let moving = frames.map((frame) => {
    const active = dropHopeless(frame);
    return { frame, active, rounds: roundsFor(frame, active), isMoved: true };
  });
  const all = moving;
  const tolerance = CLOSE_ENOUGH.samples * interval;
  for (let round = 0; moving.length > 0; round++) {
    const pools = new Set<Pool>();
    for (const state of moving) {
      split(state.frame, state.active);
      for (const { pool } of state.active) if (pool) pools.add(pool);
    }
    const open = all.filter(({ rounds }) => round < rounds);
    const movedPools = new Set(
      [...pools].filter((pool) => round < ROUNDS.most && adjust(addUp(pool), DAMPING.pooled, tolerance)),
    );
    for (const state of open) {
      const wasSplit = state.isMoved;
      state.isMoved = false;
      for (const { own, pool } of state.active) {
        if (
          (wasSplit && adjust(own, pool ? DAMPING.pooled : DAMPING.alone, tolerance)) ||
          (pool && movedPools.has(pool))
        )
          state.isMoved = true;
      }
    }
    moving = open.filter(({ isMoved }) => isMoved);
  }
  // A pool may have moved after the last round of some of its frames.
  for (const { frame, active } of all) if (active.some(({ pool }) => pool)) split(frame, active);
}

/** Returns the claimants that still have a share. */
function dropHopeless({ claimants, buckets }: Frame): Claimant[] {
  const best = new Float64Array(buckets.length);
  for (const { shares, certainty, own, pool } of claimants) {
    for (const { bucket, bytes, size } of certainty > 0 || pool ? [] : shares) {
      const canTakeAll = Math.min(own.mostObjects * size, own.mostBytes) >= (buckets[bucket]?.bytes ?? 0);
      if (canTakeAll && bytes > (best[bucket] ?? 0)) best[bucket] = bytes;
    }
  }
  return claimants.filter((claimant) => {
    const { shares, certainty, own } = claimant;
    own.objects = own.bytes = 0;
    if (certainty === 0)
      claimant.shares = shares.filter(({ bucket, bytes }) => bytes >= HOPELESS * (best[bucket] ?? 0));
    return claimant.shares.length > 0;
  });
}

function roundsFor({ buckets }: Frame, active: Claimant[]): number {
  const shares = active.reduce((sum, claimant) => sum + claimant.shares.length, 0);
  const samples = buckets.reduce((sum, { bytes, size }) => sum + bytes / size, 0);
  return Math.min(ROUNDS.most, ROUNDS.least + (SHARES_A_SAMPLE * samples) / Math.max(1, shares));
}

function split({ buckets, totals }: Frame, claimants: Claimant[]): void {
  totals.fill(0);
  for (const claimant of claimants) {
    const weight = weightOf(claimant);
    for (const { bucket, bytes } of claimant.shares) totals[bucket] = (totals[bucket] ?? 0) + weight * bytes;
  }
  for (const claimant of claimants) {
    const weight = weightOf(claimant);
    const { own } = claimant;
    own.objects = own.bytes = own.give = 0;
    for (const { bucket, bytes, size } of claimant.shares) {
      const part = (weight * bytes) / (totals[bucket] ?? 1);
      const given = (buckets[bucket]?.bytes ?? 0) * part;
      own.bytes += given;
      own.objects += given / size;
      own.give += (given / size) * (1 - part);
    }
    own.give /= own.objects;
  }
}

function addUp({ together, members }: Pool): Limited {
  together.objects = together.bytes = together.give = 0;
  for (const { own } of members) {
    together.objects += own.objects;
    together.bytes += own.bytes;
    if (own.objects > 0) together.give += own.give * own.objects;
  }
  together.give /= together.objects;
  return together;
}

/** Moves the weight towards the one that meets the limit, and returns whether it had to. */
function adjust(limited: Limited, damping: number, tolerance: number): boolean {
  const { mostObjects, mostBytes, objects, bytes, slack, give, weight } = limited;
  const room = Math.min(mostObjects / objects, mostBytes / bytes) + slack / bytes;
  const miss = Math.abs(room - 1);
  if ((room > 1 && weight === 1) || !(miss > CLOSE_ENOUGH.share && miss * bytes > tolerance)) return false;
  // A claimant that dominates its buckets has a small `give`, and needs a large change of weight to lose any bytes.
  const step = (damping * Math.log(room)) / Math.max(give, Number.EPSILON);
  limited.weight = Math.min(1, weight * Math.exp(Math.max(-LONGEST_STEP.down, Math.min(LONGEST_STEP.up, step))));
  return true;
}
