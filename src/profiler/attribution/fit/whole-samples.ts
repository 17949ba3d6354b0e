import { weightOf, type Claimant, type Frame } from './claimant';

/** A guess this much weaker than the best one for a bucket gets nothing. */
const LEAST_GUESS = 0.01;

/** Hands each bucket out again in whole samples, so that no line shows a sliver of one. */
export function keepWholeSamples({ claimants, buckets }: Frame, interval: number): void {
  const bids = buckets.map((): { claimant: Claimant; weight: number; size: number }[] => []);
  for (const claimant of claimants) {
    claimant.objects = claimant.bytes = 0;
    for (const { bucket, bytes, size } of claimant.shares)
      bids[bucket]?.push({ claimant, size, weight: weightOf(claimant) * bytes });
  }
  buckets.forEach((bucket, at) => {
    const ranked = (bids[at] ?? []).sort((a, b) => b.weight - a.weight);
    const samples = Math.max(1, Math.round(bucket.bytes / bucket.size));
    const least = (ranked[0]?.weight ?? 0) * Math.max(interval <= 1 ? 0 : LEAST_GUESS, 1 / (2 * samples));
    const kept = ranked.filter(({ claimant, weight }, rank) => rank === 0 || weight >= least || claimant.certainty);
    const total = kept.reduce((sum, { weight }) => sum + weight, 0);
    let weightSoFar = 0;
    let bytesSoFar = 0;
    for (const { claimant, weight, size } of kept) {
      weightSoFar += weight;
      const upTo = Math.round((Math.round((samples * weightSoFar) / total) * bucket.bytes) / samples);
      claimant.bytes += upTo - bytesSoFar;
      claimant.objects += (upTo - bytesSoFar) / size;
      bytesSoFar = upTo;
    }
  });
}
