// Splits each bucket by how many bytes of that size each claimant expects. One that then has more objects than its
// count allows is scaled down, and the split is done again until none has.
import { weightOf, type Claimant, type Frame, type Limited, type Pool } from './claimant';

/** A limit is met once the objects are within this share of it. */
const CLOSE_ENOUGH = 0.0005;
/** Claimants that all step at once would overshoot with whole steps. */
const DAMPING = 0.6;
/** In natural logarithms of a weight. */
const LONGEST_STEP = { down: 2, up: 1 };
const ROUNDS = { least: 3, most: 40 };
/** The work follows the samples, so that a huge function with few of them is not fitted finely. */
const SHARES_A_SAMPLE = 200;

export function settle(frames: Frame[], pools: Pool[]): void {
  const rounds = new Map(frames.map((frame) => [frame, roundsFor(frame)]));
  let moving = frames;
  for (let round = 0; moving.length > 0; round++) {
    moving.forEach(split);
    const movedPools = new Set(pools.filter((pool) => adjust(addUp(pool))));
    const isMoved = (claimant: Claimant): boolean =>
      adjust(claimant) || (claimant.pool !== undefined && movedPools.has(claimant.pool));
    moving = frames.filter((frame) => round < (rounds.get(frame) ?? 0) && frame.claimants.filter(isMoved).length > 0);
  }
  // A pool may have moved after the last round of some of its frames.
  for (const frame of frames) if (frame.claimants.some(({ pool }) => pool)) split(frame);
}

function roundsFor({ buckets, claimants }: Frame): number {
  const shares = claimants.reduce((sum, claimant) => sum + claimant.shares.length, 0);
  const samples = buckets.reduce((sum, { bytes, size }) => sum + bytes / size, 0);
  return Math.min(ROUNDS.most, ROUNDS.least + (SHARES_A_SAMPLE * samples) / Math.max(1, shares));
}

function split({ claimants, buckets, totals }: Frame): void {
  totals.fill(0);
  for (const claimant of claimants) {
    const weight = weightOf(claimant);
    for (const { bucket, bytes } of claimant.shares) totals[bucket] = (totals[bucket] ?? 0) + weight * bytes;
  }
  for (const claimant of claimants) {
    const weight = weightOf(claimant);
    let [objects, allBytes, give] = [0, 0, 0];
    for (const { bucket, bytes, size } of claimant.shares) {
      const part = (weight * bytes) / (totals[bucket] ?? 1);
      const given = (buckets[bucket]?.bytes ?? 0) * part;
      allBytes += given;
      objects += given / size;
      give += (given / size) * (1 - part);
    }
    claimant.objects = objects;
    claimant.bytes = allBytes;
    claimant.give = give / objects;
  }
}

function addUp(pool: Pool): Pool {
  pool.objects = pool.bytes = pool.give = 0;
  for (const { objects, bytes, give } of pool.members) {
    pool.objects += objects;
    pool.bytes += bytes;
    if (objects > 0) pool.give += give * objects;
  }
  pool.give /= pool.objects;
  return pool;
}

/** Moves the weight towards the one that meets the limit, and returns whether it had to. */
function adjust(limited: Limited): boolean {
  const { most, objects, bytes, slack, give, weight } = limited;
  const gap = Math.log(Math.min(most.objects / objects, most.bytes / bytes) + slack / bytes);
  if (!(Math.abs(gap) > CLOSE_ENOUGH) || (gap > 0 && weight === 1)) return false;
  // One that is far above the others in its buckets must fall a long way before it gives up a byte.
  const step = (DAMPING * gap) / Math.max(give, Number.EPSILON);
  limited.weight = Math.min(1, weight * Math.exp(Math.max(-LONGEST_STEP.down, Math.min(LONGEST_STEP.up, step))));
  return true;
}
