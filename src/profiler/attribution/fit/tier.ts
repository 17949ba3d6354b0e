// The interpreter and optimized code allocate differently, and a sample does not say which of them made it.
import type { Bucket } from '../../agent/protocol';
import type { SiteModel } from '../model/emission';
import { possibleSizes } from './sample-size';

/** Evaluations by which V8 may have optimized a function, and by which it has unless its optimizer is off. */
const WARM = 1000;
const HOT = 20_000;
const SAMPLES_TO_TELL = 12;

/**
 * Whether a function mostly ran as optimized code, where its own samples tell. It did if objects that the interpreter
 * always makes are missing. It did not if those that only the interpreter makes are there.
 */
export function ranOptimized(sites: SiteModel[], buckets: Bucket[], interval: number): boolean | undefined {
  const needs = new Map<string, { via: string; size: number; bytes: number; only: boolean }>();
  for (const { count, exact, emissions } of sites) {
    for (const { interpreted, via = '' } of exact && count >= WARM ? emissions : []) {
      if (!interpreted) continue;
      const { size, only } = interpreted;
      const need = needs.get(via + size) ?? { via, size, bytes: 0, only };
      needs.set(via + size, { ...need, bytes: need.bytes + size * count, only: only && need.only });
    }
  }
  const sums = { all: 0, missing: 0, present: 0 };
  for (const { via, size, bytes, only } of needs.values()) {
    const fitting = buckets.filter((bucket) => bucket.via === via && possibleSizes(bucket).includes(size));
    const seen = fitting.reduce((sum, bucket) => sum + bucket.bytes, 0);
    sums.all += bytes;
    if (bytes < SAMPLES_TO_TELL * interval) continue;
    if (seen < 0.6 * bytes) sums.missing += bytes;
    else if (only) sums.present += bytes;
  }
  if (sums.missing > 0.2 * sums.all) return true;
  return sums.present > 0 ? false : undefined;
}

/** Settles it for the functions whose samples do not tell, by what the run's other hot functions show. */
export class TierPoll {
  private optimized = 0;
  private interpreted = 0;

  add(sites: SiteModel[], wasOptimized: boolean | undefined): void {
    if (wasOptimized !== undefined && isHot(sites)) this[wasOptimized ? 'optimized' : 'interpreted']++;
  }

  guess(sites: SiteModel[]): boolean {
    return this.optimized >= this.interpreted && isHot(sites);
  }
}

function isHot(sites: SiteModel[]): boolean {
  return sites.some(({ count }) => count >= HOT);
}
