// The interpreter and optimized code allocate differently, and a sample does not say which of them made it.
import type { Bucket } from '../../agent/protocol';
import type { Logged } from '../inlining';
import type { SiteModel } from '../model/emission';
import { possibleSizes } from './sample-size';

/** After `WARM` evaluations V8 may have optimized a function. After `HOT` it has, unless the optimizer is off. */
const WARM = 1000;
const HOT = 20_000;
/** A size is used as evidence only if at least this many samples of it are expected. */
const SAMPLES_TO_TELL = 12;
/** Objects are missing where the samples show less than this share of them. */
const MISSING_BELOW = 0.6;
/**
 * A function counts as optimized if more than this share of its expected bytes is missing. Less could be a wrong size
 * in the model.
 */
const TELLING_SHARE = 0.2;

export interface TierEvidence<Body> {
  body: Body;
  sites: SiteModel[];
  buckets: Bucket[];
  /** Whether V8's log shows that it was optimized at some point, and that other functions were inlined into it. */
  wasCompiled: boolean;
  hasInlined: boolean;
}

export interface Tiers<Body> {
  /** The functions whose frames mostly ran optimized code. */
  optimized: Set<Body>;
  /** Those, and the functions that may have done so for part of the run. */
  warm: Body[];
}

/** Decides which functions ran as optimized code. `logged` says which of the optimizers wrote a log. */
export function findTiers<Body>(all: TierEvidence<Body>[], interval: number, logged: Logged): Tiers<Body> {
  const anyCompiled = all.some(({ wasCompiled }) => wasCompiled);
  const told = all.map(({ body, sites, buckets, wasCompiled, hasInlined }) => {
    if (logged === 'all' && anyCompiled && !wasCompiled) return { body, sites, verdict: false };
    // Samples are no evidence here: an inlined function's objects could be mistaken for interpreter-only ones.
    return {
      body,
      sites,
      verdict: hasInlined || (ranOptimized(sites, buckets, interval) ?? (wasCompiled || undefined)),
    };
  });
  // If neither the samples nor the log decide, assume the same as for most other hot functions of the run.
  const votes = (verdict: boolean): number =>
    told.filter((one) => one.verdict === verdict && ranAtLeast(HOT, one.sites)).length;
  // With no log and no sign of the interpreter, V8 has done what it does by default.
  const isUsual = votes(true) > votes(false) || (logged === 'none' && votes(false) === 0);
  const from = (least: number): Body[] =>
    told.filter(({ verdict, sites }) => verdict ?? (isUsual && ranAtLeast(least, sites))).map(({ body }) => body);
  return { optimized: new Set(from(HOT)), warm: from(WARM) };
}

/**
 * Whether a function mostly ran as optimized code, judged by its samples. True if objects that the interpreter always
 * allocates are missing, false if objects that only the interpreter allocates are present, and otherwise undefined.
 */
function ranOptimized(sites: SiteModel[], buckets: Bucket[], interval: number): boolean | undefined {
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
    if (seen < MISSING_BELOW * bytes) sums.missing += bytes;
    else if (only) sums.present += bytes;
  }
  if (sums.missing > TELLING_SHARE * sums.all) return true;
  return sums.present > 0 ? false : undefined;
}

function ranAtLeast(least: number, sites: SiteModel[]): boolean {
  return sites.some(({ count }) => count >= least);
}
