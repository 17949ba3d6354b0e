import type { Bucket } from '../agent/protocol';
import type { SiteModel } from './model/emission';
import { possibleSizes } from './sample-size';

/** Fewer evaluations than this are not worth optimizing. */
const HOT = 1000;
const SAMPLES_TO_TELL = 12;

/** Whether a function mostly ran as optimized code: then objects that the interpreter always makes are missing. */
export function ranOptimized(sites: SiteModel[], buckets: Bucket[], interval: number): boolean {
  const needed = new Map<number, number>();
  for (const { count, exact, emissions } of sites) {
    for (const { interpreted: size } of exact && count >= HOT ? emissions : []) {
      if (size) needed.set(size, (needed.get(size) ?? 0) + size * count);
    }
  }
  const seen = (size: number): number =>
    buckets.reduce(
      (sum, bucket) => sum + (bucket.via === '' && possibleSizes(bucket).includes(size) ? bucket.bytes : 0),
      0,
    );
  const missing = [...needed].filter(([size, bytes]) => bytes > SAMPLES_TO_TELL * interval && seen(size) < bytes * 0.6);
  const sum = (entries: Iterable<[number, number]>): number =>
    [...entries].reduce((total, [, bytes]) => total + bytes, 0);
  return sum(missing) > 0.2 * sum(needed);
}
