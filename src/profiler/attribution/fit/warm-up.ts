// A function runs in its own frame until its callers are optimized and inline it. If it did not allocate something
// during that warm-up, it is unlikely to allocate it once inlined.
import type { Emission } from '../model/emission';
import { ODDS } from '../model/odds';
import { MEMENTO, WORD } from '../model/sizes';
import type { Claim, Claimant, Frame } from './claimant';
import { possibleSizes } from './sample-size';

/** Roughly the fewest calls that a function gets before V8 inlines it anywhere. */
const WARM_UP_CALLS = 1000;

/** A site's objects of up to this size usually all have the same size. Larger ones vary. */
const MOST_STEADY_SIZE = 128;
/** The fewest samples in a function's own frame from which an emission's size is inferred. */
const SAMPLES_TO_TELL = 3;

/** For an inlined site that always allocates: favours the sizes that were sampled in the function's own frame. */
export function withShownSizes({ emission, home }: Claim): Emission {
  const { sizes, certainty, via = '', interpreted, mostBytes } = emission;
  const isSizeOpen = !interpreted && mostBytes === undefined;
  if (!home || certainty === undefined || via !== '' || !isSizeOpen) return emission;
  const fitting = home.buckets.filter(
    (bucket) => bucket.via === '' && possibleSizes(bucket).some((size) => sizes(size) > 0),
  );
  if (fitting.reduce((sum, { bytes, size }) => sum + bytes / size, 0) < SAMPLES_TO_TELL) return emission;
  const shown = new Set(fitting.flatMap(possibleSizes));
  const total = [...shown].reduce((sum, size) => sum + sizes(size), ODDS.size.notShown as number);
  return { ...emission, sizes: (size) => (sizes(size) * (shown.has(size) ? 1 : ODDS.size.notShown)) / total };
}

/** Returns a factor below 1 for each inlined guess that got more bytes than its function's warm-up samples support. */
export function warmUpFactors(frames: Frame[], homeOf: (claim: Claim) => Frame | undefined): Map<Claimant, number> {
  const inlined = frames.flatMap((frame) => {
    const intervals = frame.buckets.map(({ interval }) => interval).filter((interval) => interval > 0);
    // Sampling gets coarser as a run goes on, and the warm-up came when the host first ran.
    const interval = intervals.reduce((least, other) => Math.min(least, other), Infinity);
    const guesses = frame.claimants.filter(({ claim, certainty }) => claim.home && certainty === 0);
    return intervals.length === 0 ? [] : guesses.map((claimant) => ({ claimant, interval }));
  });
  const totals = new Map<Claim['whole'], number>();
  for (const { claimant } of inlined) {
    const { whole } = claimant.claim;
    totals.set(whole, (totals.get(whole) ?? 0) + claimant.own.bytes);
  }

  const factors = new Map<Claimant, number>();
  for (const { claimant, interval } of inlined) {
    const { whole, home } = claimant.claim;
    const expected = (totals.get(whole) ?? 0) * Math.min(1, WARM_UP_CALLS / (home?.calls ?? Infinity));
    if (expected < interval) continue;
    const seen = bytesLike(claimant, homeOf(claimant.claim));
    if (seen < expected) factors.set(claimant, ((seen + interval) / (expected + interval)) ** 2);
  }
  return factors;
}

/** The bytes in the function's own frame that look like the objects this claimant got in another frame. */
function bytesLike({ claim: { emission }, shares }: Claimant, home: Frame | undefined): number {
  const usual = shares.reduce((most, share) => (share.bytes > most.bytes ? share : most), { bytes: 0, size: 0 }).size;
  // A built-in lays its objects out differently from optimized code, and a large object's size varies.
  const isLike = (size: number): boolean =>
    Boolean(emission.via) ||
    Math.min(size, usual) > MOST_STEADY_SIZE ||
    Math.abs(size - usual) < WORD ||
    size === usual + MEMENTO;
  const options = home?.evidence.routesOf(emission).flatMap((route) => route.options) ?? [];
  const buckets = new Set(options.flatMap(({ bucket, size }) => (isLike(size) ? bucket : [])));
  return [...buckets].reduce((sum, bucket) => sum + (home?.buckets[bucket]?.bytes ?? 0), 0);
}
