// What a function's samples say about one emission, before they are shared out.
//
// An expression mostly allocates always or never, and mostly at one size. So a size at which there are just as many
// bytes as the count calls for is a likely one, and a size with too few is not.
import type { Bucket } from '../agent/protocol';
import type { Emission } from './model/emission';
import { possibleSizes } from './sample-size';

/** A bucket that an emission can explain: the bytes it is expected to put there, and their mean size. */
export interface Share {
  bucket: number;
  bytes: number;
  size: number;
}

/** Counts and samples differ by about this much even without noise: the first calls of a function are not typical. */
const MISFIT = 0.02;
const BEST_MATCH = 10;
/** Keeps even the least sure emission well above a guess. */
const SURE = 10;

/** `room` has the bytes of each bucket that surer emissions leave over. */
export function weighShares(
  emission: Emission,
  count: number,
  buckets: Bucket[],
  room: ArrayLike<number>,
  interval: number,
): Share[] {
  const options: { bucket: number; size: number; odds: number; route: number }[] = [];
  const roomAt = new Map<number, number>();
  buckets.forEach((bucket, at) => {
    const route = routeOdds(emission, bucket.via);
    for (const size of route === 0 ? [] : possibleSizes(bucket)) {
      const odds = emission.sizes(size);
      if (odds === 0) continue;
      options.push({ bucket: at, size, odds, route });
      roomAt.set(size, (roomAt.get(size) ?? 0) + (room[at] ?? 0) * Math.min(1, 10 * route));
    }
  });

  const sums = new Map<number, { objects: number; bytes: number; route: number }>();
  for (const { bucket, size, odds, route } of options) {
    const objects = odds * sizeEvidence(emission, count * size, roomAt.get(size) ?? 0, interval);
    const sum = sums.get(bucket) ?? { objects: 0, bytes: 0, route };
    sums.set(bucket, { objects: sum.objects + objects, bytes: sum.bytes + objects * size, route });
  }
  let visible = 0;
  for (const [bucket, { objects, bytes }] of sums) visible += (((room[bucket] ?? 0) + interval / 8) * objects) / bytes;
  const scale =
    emission.rate * (emission.certainty ? SURE * emission.certainty : 1) * likelyCount(emission, count, visible);
  return [...sums].map(([bucket, { objects, bytes, route }]) => ({
    bucket,
    bytes: scale * bytes * route,
    size: bytes / objects,
  }));
}

/** The standard deviation of the samples' sum for this many bytes. */
export function noiseOf(bytes: number, interval: number): number {
  return Math.sqrt((bytes + interval / 4) * interval + (MISFIT * bytes) ** 2);
}

function sizeEvidence({ most, certainty }: Emission, needed: number, room: number, interval: number): number {
  if (most !== 1) return 1;
  const noise = noiseOf(needed, interval);
  const closeness = Math.exp(-0.5 * ((room - needed) / noise) ** 2);
  const match = Math.min(BEST_MATCH, (0.3 * needed) / noise) * closeness;
  if (certainty === undefined) return 1 + match;
  return match + (room >= needed ? 1 : Math.max(closeness, 0.1 * (room / needed) + 1e-4));
}

/** One that ran far more often than there are objects it could have made is less likely than its count suggests. */
function likelyCount({ certainty }: Emission, count: number, visible: number): number {
  if (certainty !== undefined || count <= 1.3 * visible) return count;
  return 0.4 * visible * (count / visible) ** 0.3;
}

function routeOdds({ via = '', inlined = 0 }: Emission, seen: string): number {
  if (via === seen || via === '*') return 1;
  return seen === '' ? inlined : 0;
}
