// Divides the samples of each stack frame among the emissions that may have allocated them.
//
// All frames are fitted together, because an inlined function's count limits its objects across all the functions it
// was inlined into. There are two passes: the first finds how many bytes the emissions that always allocate leave for
// the rest.
import type { Bucket } from '../../agent/protocol';
import { STAYS_LOCAL, type Emission } from '../model/emission';
import { ODDS } from '../model/odds';
import { ANY_SIZE } from '../model/sizes';
import { bundle } from './bundles';
import { Limited, type Amount, type Claim, type Claimant, type Frame, type Pool } from './claimant';
import { Evidence, noiseOf } from './evidence';
import { possibleSizes } from './sample-size';
import { settle } from './settle';
import { SureParts } from './sure-parts';
import { warmUpFactors, withShownSizes } from './warm-up';
import { dealSamples } from './whole-samples';

export type { Amount, Claim } from './claimant';

export interface Sampled {
  buckets: Bucket[];
  /** At least one claim must accept every size, as `unexplained` does. */
  claims: Claim[];
}

export interface Fit {
  /** Missing for a claim that explains no sample. */
  amounts: Map<Claim, Amount>;
  /** The bytes in a frame that `emission` could have allocated, because no more certain emission accounts for them. */
  inDoubt: (sampled: Sampled, emission: Emission) => number;
}

/** `inDoubt` considers only the sizes that an emission has with at least this probability. */
const USUAL_SIZE = 0.05;

/** A fallback claim that takes the samples no site explains, for a function with this many calls. */
export function unexplained(calls: number, rate: number = ODDS.unexplained): Claim {
  const count = Math.max(1, calls);
  return { emission: { sizes: ANY_SIZE, rate, via: '*' }, count, mostCount: count, whole: { count } };
}

/** Adds up the objects and bytes of buckets that have no sites to be fitted to. */
export function amountOf(buckets: Bucket[]): Amount {
  const claim = unexplained(1);
  return fitSamples([{ buckets, claims: [claim] }], 1).amounts.get(claim) ?? { objects: 0, bytes: 0 };
}

export function fitSamples(all: Sampled[], interval: number): Fit {
  const frames = new Map(all.map((sampled) => [sampled, toFrame(sampled, interval)]));
  const list = [...frames.values()];
  const pools = poolClaimants(list.flatMap(({ claimants }) => claimants));
  settle(list, interval);

  const sureParts = new Map(list.map((frame) => [frame, new SureParts(frame, interval)]));
  const byBuckets = new Map(list.map((frame) => [frame.buckets, frame]));
  const factors = warmUpFactors(list, ({ home }) => home && byBuckets.get(home.buckets));
  for (const { together, members } of pools) {
    together.weight = 1;
    together.slack = members.some(({ certainty }) => certainty > 0) ? 0 : noiseOf(together.bytes, interval);
  }
  for (const [{ claimants, evidence }, parts] of sureParts) {
    for (const claimant of claimants) {
      const { claim, emission, certainty, own } = claimant;
      const factor = factors.get(claimant) ?? 1;
      claimant.shares = evidence.weigh(emission, claim.count, parts.roomAbove(certainty), claimant.inFrame);
      for (const share of claimant.shares) share.bytes *= factor;
      own.weight = 1;
      own.slack = certainty > 0 ? 0 : noiseOf(own.bytes, interval);
    }
    parts.forgiveNoise();
  }
  settle(list, interval);

  const amounts: Fit['amounts'] = new Map();
  for (const frame of list) dealSamples(frame, interval, amounts);
  const inDoubt = (sampled: Sampled, { sizes, certainty = 0 }: Emission): number => {
    const frame = frames.get(sampled);
    const room = (frame && sureParts.get(frame)?.roomAbove(Math.min(STAYS_LOCAL, certainty))) ?? [];
    const fits = (bucket: Bucket): boolean =>
      bucket.via === '' && possibleSizes(bucket).some((size) => sizes(size) >= USUAL_SIZE);
    return sampled.buckets.reduce((sum, bucket, at) => sum + (fits(bucket) ? (room[at] ?? 0) : 0), 0);
  };
  return { amounts, inDoubt };
}

function toFrame({ buckets, claims }: Sampled, interval: number): Frame {
  const evidence = new Evidence(buckets, interval);
  const whole = buckets.map(({ bytes }) => bytes);
  const claimants: Claimant[] = [];
  const counts = new Map<Claim['whole'], number>();
  for (const claim of claims) if (claim.home) counts.set(claim.whole, (counts.get(claim.whole) ?? 0) + claim.count);
  for (const [claim, parts] of bundle(
    claims.filter(({ emission, count }) => count * emission.rate > 0 && evidence.canExplain(emission)),
  )) {
    const { count, mostCount } = claim;
    const emission = withShownSizes(claim);
    const inFrame = claim.home ? (counts.get(claim.whole) ?? count) : count;
    const shares = evidence.weigh(emission, count, whole, inFrame);
    const own = new Limited(claim, mostCount);
    claimants.push({
      claim,
      parts,
      emission,
      inFrame,
      certainty: emission.certainty ?? 0,
      shares,
      own,
      pool: undefined,
    });
  }
  return { buckets, evidence, claimants, totals: new Float64Array(buckets.length) };
}

function poolClaimants(claimants: Claimant[]): Pool[] {
  const groups = new Map<Claim['whole'], Claimant[]>();
  for (const claimant of claimants) {
    const { whole, emission } = claimant.claim;
    const isLimited = emission.most !== undefined || emission.mostBytes !== undefined;
    if (isLimited && !groups.get(whole)?.push(claimant)) groups.set(whole, [claimant]);
  }
  return [...groups].flatMap(([{ count }, members]) => {
    const [first, second] = members;
    if (!first || !second) return [];
    const pool = { together: new Limited(first.claim, count), members };
    for (const member of members) member.pool = pool;
    return pool;
  });
}
