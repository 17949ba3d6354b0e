// The data that the fit works on. There is one claim for each emission of each site, in each stack frame where its
// objects may be sampled.
import type { Bucket } from '../../agent/protocol';
import type { Emission } from '../model/emission';
import type { Evidence, Share } from './evidence';

export interface Amount {
  objects: number;
  bytes: number;
}

/** A bid by one emission for the samples of one stack frame. */
export interface Claim {
  emission: Emission;
  /** The estimated evaluations in this frame, and the most there can have been. */
  count: number;
  mostCount: number;
  /** Shared by all claims of one emission, across frames. `count` is their total number of evaluations. */
  whole: { count: number };
  /** For an inlined function: the samples of its own frame, and all its calls. */
  home?: { buckets: Bucket[]; calls: number };
}

/** An amount that the fit scales down until it is within a limit. */
export class Limited implements Amount {
  objects = 0;
  bytes = 0;
  readonly mostObjects: number;
  readonly mostBytes: number;
  /** Starts at 1, and is lowered until the amount is within `mostObjects` and `mostBytes`. */
  weight = 1;
  /** How strongly the amount responds to the weight: the percent of objects lost when the weight falls by 1%. */
  give = 0;
  /** The bytes by which it may exceed its limit, to allow for sampling noise. */
  slack = 0;

  /**
   * Sets the limits for `count` evaluations. A measured mean size holds only across all frames, so the byte limit uses
   * the total count.
   */
  constructor({ emission, whole }: Claim, count: number) {
    this.mostObjects = (emission.most ?? Infinity) * count;
    this.mostBytes = (emission.mostBytes ?? Infinity) * whole.count;
  }
}

export interface Claimant {
  claim: Claim;
  /** The claims that this one stands for, where it is a bundle. */
  parts: Claim[];
  /** The claim's emission, adjusted to the sizes that were sampled before the function was inlined. */
  emission: Emission;
  /** The count of the emission over all its copies in this frame. */
  inFrame: number;
  /** The emission's `certainty`, or 0 for a guess: an emission that may not allocate at all. */
  certainty: number;
  shares: Share[];
  own: Limited;
  /** Shared with the emission's claimants in other frames, if it has any. */
  pool: Pool | undefined;
}

export interface Pool {
  together: Limited;
  members: Claimant[];
}

export interface Frame {
  buckets: Bucket[];
  evidence: Evidence;
  claimants: Claimant[];
  /** The bytes that all claimants together expect in each bucket. */
  totals: Float64Array;
}

export function weightOf({ own, pool }: Claimant): number {
  return pool ? own.weight * pool.together.weight : own.weight;
}
