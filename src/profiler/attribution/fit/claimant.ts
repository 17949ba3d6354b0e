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
export interface Limited extends Amount {
  most: Amount;
  /** Lowered from 1 to keep within that. */
  weight: number;
  /** The percent of its objects that it would lose with a percent of its weight. */
  give: number;
  /** The bytes by which it may exceed its limit, as noise in the samples. */
  slack: number;
}

export interface Claimant extends Limited {
  claim: Claim;
  /** The claim's, with what the warm-up has shown of it. */
  emission: Emission;
  /** 0 for an emission that is only a guess. */
  certainty: number;
  shares: Share[];
  /** Shared with the emission's claimants in other frames, if it has any. */
  pool?: Pool;
}

export interface Pool extends Limited {
  members: Claimant[];
}

export interface Frame {
  buckets: Bucket[];
  evidence: Evidence;
  claimants: Claimant[];
  /** The bytes that all claimants together expect in each bucket. */
  totals: Float64Array;
}

/** For `count` evaluations. A measured mean holds over all frames, and so limits the bytes only by the whole count. */
export function limitOf({ emission, whole }: Claim, count: number): Limited {
  const most = { objects: (emission.most ?? Infinity) * count, bytes: (emission.mostBytes ?? Infinity) * whole.count };
  return { most, weight: 1, give: 0, slack: 0, objects: 0, bytes: 0 };
}

export function weightOf({ weight, pool }: Claimant): number {
  return weight * (pool?.weight ?? 1);
}
