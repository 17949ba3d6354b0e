// The interpreter and optimized code allocate differently, and a sample does not say which of them made it.
import type { Bucket } from '../../agent/protocol';
import type { Logged } from '../inlining';
import type { SiteModel } from '../model/emission';
import { possibleSizes } from './sample-size';

/** Evaluations by which V8 may have optimized a function, and by which it has unless its optimizer is off. */
const WARM = 1000;
const HOT = 20_000;
const SAMPLES_TO_TELL = 12;
/** Objects are missing where the samples show less than this share of them. */
const MISSING_BELOW = 0.6;
/** The share of a function's bytes that must be missing. A few may be for a wrong size in the model. */
const TELLING_SHARE = 0.2;

export interface TierEvidence<Body> {
  body: Body;
  sites: SiteModel[];
  buckets: Bucket[];
  /** V8's log has it as optimized at some time, and with other functions inlined into it. */
  wasCompiled: boolean;
  hasInlined: boolean;
}

export interface Tiers<Body> {
  /** The functions whose frames mostly ran optimized code. */
  optimized: Set<Body>;
  /** Those, and the functions that may have done so for part of the run. */
  warm: Body[];
}

/** `logged` says which of the optimizers that ran keep a log. */
export function findTiers<Body>(all: TierEvidence<Body>[], interval: number, logged: Logged): Tiers<Body> {
  const anyCompiled = all.some(({ wasCompiled }) => wasCompiled);
  const told = all.map(({ body, sites, buckets, wasCompiled, hasInlined }) => {
    if (logged === 'all' && anyCompiled && !wasCompiled) return { body, sites, verdict: false };
    // The objects of an inlined function could pass for those that only the interpreter makes.
    return {
      body,
      sites,
      verdict: hasInlined || (ranOptimized(sites, buckets, interval) ?? (wasCompiled || undefined)),
    };
  });
  // Where neither samples nor log tell, the run's other hot functions decide.
  const votes = (verdict: boolean): number =>
    told.filter((one) => one.verdict === verdict && ranAtLeast(HOT, one.sites)).length;
  // With no log and no sign of the interpreter, V8 has done what it does by default.
  const isUsual = votes(true) > votes(false) || (logged === 'none' && votes(false) === 0);
  const from = (least: number): Body[] =>
    told.filter(({ verdict, sites }) => verdict ?? (isUsual && ranAtLeast(least, sites))).map(({ body }) => body);
  return { optimized: new Set(from(HOT)), warm: from(WARM) };
}

/**
 * Whether a function mostly ran as optimized code, where its own samples tell. It did if objects that the interpreter
 * always makes are missing. It did not if those that only the interpreter makes are there.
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
