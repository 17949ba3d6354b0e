import { weightOf, type Amount, type Claim, type Claimant, type Frame } from './claimant';

/** A guess gets nothing from a bucket if its weight is below this fraction of the highest weight there. */
const LEAST_GUESS = 0.01;

/** Samples of one bucket. */
interface Portion extends Amount {
  samples: number;
}

/**
 * Distributes each bucket in whole samples, so that no line shows a fraction of one, and adds the result to `amounts`.
 */
export function dealSamples({ claimants, buckets }: Frame, interval: number, amounts: Map<Claim, Amount>): void {
  const bids = buckets.map((): { claimant: Claimant; weight: number; size: number }[] => []);
  for (const claimant of claimants) {
    for (const { bucket, bytes, size } of claimant.shares)
      bids[bucket]?.push({ claimant, size, weight: weightOf(claimant) * bytes });
  }
  const portions = new Map<Claimant, Portion[]>();
  buckets.forEach((bucket, at) => {
    const ranked = (bids[at] ?? []).sort((a, b) => b.weight - a.weight);
    const samples = Math.max(1, Math.round(bucket.bytes / bucket.size));
    const least = (ranked[0]?.weight ?? 0) * Math.max(interval <= 1 ? 0 : LEAST_GUESS, 1 / (2 * samples));
    const kept = ranked.filter(({ claimant, weight }, rank) => rank === 0 || weight >= least || claimant.certainty);
    const weights = kept.map(({ weight }) => weight);
    divide({ samples, bytes: bucket.bytes }, weights).forEach((part, rank) => {
      const { claimant, size } = kept[rank]!;
      const portion = { ...part, objects: part.bytes / size };
      if (part.samples > 0 && !portions.get(claimant)?.push(portion)) portions.set(claimant, [portion]);
    });
  });
  for (const [{ parts }, own] of portions) dealToParts(parts, own, amounts);
}

/** Divides a bundle's samples among its parts, in proportion to their counts. */
function dealToParts(parts: Claim[], portions: Portion[], amounts: Map<Claim, Amount>): void {
  const samples = portions.reduce((sum, portion) => sum + portion.samples, 0);
  const counts = parts.map(({ count }) => count);
  const due = divide({ samples, bytes: 0 }, counts).map((part) => part.samples);
  for (const portion of portions) {
    divide(portion, due).forEach(({ samples: given, bytes }, at) => {
      const part = parts[at];
      if (!part || given === 0) return;
      due[at] = (due[at] ?? 0) - given;
      const { objects = 0, bytes: before = 0 } = amounts.get(part) ?? {};
      amounts.set(part, { objects: objects + (portion.objects * bytes) / portion.bytes, bytes: before + bytes });
    });
  }
}

/** Splits whole samples, and their bytes, by `weights`. */
function divide({ samples, bytes }: Omit<Portion, 'objects'>, weights: number[]): Omit<Portion, 'objects'>[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let [weightSoFar, samplesSoFar] = [0, 0];
  const bytesUpTo = (count: number): number => Math.round((count * bytes) / samples);
  return weights.map((weight) => {
    const from = samplesSoFar;
    samplesSoFar = Math.round((samples * (weightSoFar += weight)) / total);
    return { samples: samplesSoFar - from, bytes: bytesUpTo(samplesSoFar) - bytesUpTo(from) };
  });
}
