// The parties to a fit: each emission of each site, once for every stack frame that its objects may show in.
import type { Bucket } from '../../agent/protocol';
import type { Emission } from '../model/emission';
import type { Evidence, Share } from './evidence';

export interface Amount {
  objects: number;
  bytes: number;
}

/** What one emission may have made in one frame. */
export interface Claim {
  emission: Emission;
  /** The estimated evaluations in this frame, and the most there can have been. */
  count: number;
  mostCount: number;
  /** The claims of one emission in several frames have the same object here. Together they ran `count` times. */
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
  /** Lowered from 1 to keep within those. */
  weight = 1;
  /** The percent of its objects that it would lose with a percent of its weight. */
  give = 0;
  /** The bytes by which it may exceed its limit, as noise in the samples. */
  slack = 0;

  /** For `count` evaluations. A measured mean holds over all frames, and so limits the bytes only by the whole count. */
  constructor({ emission, whole }: Claim, count: number) {
    this.mostObjects = (emission.most ?? Infinity) * count;
    this.mostBytes = (emission.mostBytes ?? Infinity) * whole.count;
  }
}

export interface Claimant {
  claim: Claim;
  /** The claims that this one stands for, where it is a bundle. */
  parts: Claim[];
  /** The claim's, with what the warm-up has shown of it. */
  emission: Emission;
  /** The count of the emission over all its copies in this frame. */
  inFrame: number;
  /** 0 for an emission that is only a guess. */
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
