// Shares the samples of one function among its sites.
//
// Each bucket is split by how many bytes of that size each emission is expected to make. An emission that then has more
// objects than its count allows is scaled down, and the split is done again until none has. All that is done twice: the
// first pass tells how much the sure emissions leave for the others.
import type { Bucket } from '../../agent/protocol';
import { Evidence, misfitOf, noiseOf, type Share } from './evidence';
import { STAYS_LOCAL, type Emission, type SiteModel } from '../model/emission';
import { ANY_SIZE, MEMENTO } from '../model/sizes';
import { possibleSizes } from './sample-size';
import { ranOptimized } from './tier';

export interface Amount {
  objects: number;
  bytes: number;
}

export interface Fit {
  sites: Map<SiteModel, Map<Emission, Amount>>;
  /** What no site explains. */
  unplaced: Amount;
  /** The bytes that could be a site's objects of this size, as the count of no surer emission accounts for them. */
  inDoubt: (site: SiteModel, size: number) => number;
}

interface Source extends Amount {
  site?: SiteModel;
  emission: Emission;
  count: number;
  most: number;
  certainty: number;
  shares: Share[];
  /** Lowered from 1 to keep the source within its count. */
  weight: number;
  /** The percent of its objects that it would lose with a percent of its weight. */
  give: number;
  /** The bytes by which it may exceed its count, as noise in the samples. */
  slack: number;
}

/** What a sure source has of a bucket, where the samples bear its count out. */
interface Claim {
  source: Source;
  bytes: number;
}

const CLOSE_ENOUGH = 0.0005;
const DAMPING = 0.6;
const LONGEST_STEP = 2;
const ROUNDS = { least: 3, most: 40 };
/** The work follows the samples, so that a huge function with few of them is not fitted finely. */
const SHARES_A_SAMPLE = 200;
/** An excess over the sure emissions' counts that is within this many standard deviations is noise, and is theirs. */
const NOISE = 3.5;
/** A guess this much weaker than the best one for a bucket gets nothing. */
const LEAST_GUESS = 0.01;
const UNEXPLAINED: Emission = { sizes: ANY_SIZE, rate: 1e-5, via: '*' };

export function fitSamples(
  sites: SiteModel[],
  buckets: Bucket[],
  calls: number,
  interval: number,
  isOptimized = ranOptimized(sites, buckets, interval),
): Fit {
  const whole = buckets.map(({ bytes }) => bytes);
  const evidence = new Evidence(buckets, interval);
  const toSource = (site: SiteModel | undefined, model: Emission, count: number): Source => {
    const emission = isOptimized && model.optimized ? { ...model, ...model.optimized } : model;
    const shares = count * emission.rate > 0 ? evidence.weigh(emission, count, whole) : [];
    const certainty = emission.certainty ?? 0;
    const most = (emission.most ?? Infinity) * count;
    return { site, emission, count, most, certainty, shares, weight: 1, give: 0, slack: 0, objects: 0, bytes: 0 };
  };
  const unexplained = toSource(undefined, UNEXPLAINED, Math.max(1, calls));
  const sources = sites
    .flatMap((site) => site.emissions.map((emission) => toSource(site, emission, emission.times ?? site.count)))
    .filter((source) => source.shares.length > 0);
  sources.push(unexplained);

  const claims = sureClaims(sources, buckets, settle(sources, buckets), interval);
  const rooms = new Map<number, number[]>();
  const roomAbove = (certainty: number): number[] => {
    const leftOf = (bytes: number, at: number): number =>
      (claims[at] ?? []).reduce((left, claim) => left - (claim.source.certainty > certainty ? claim.bytes : 0), bytes);
    const room = rooms.get(certainty) ?? whole.map((bytes, at) => Math.max(0, leftOf(bytes, at)));
    rooms.set(certainty, room);
    return room;
  };
  for (const source of sources) {
    source.shares = evidence.weigh(source.emission, source.count, roomAbove(source.certainty));
    source.weight = 1;
    source.slack = source.certainty > 0 ? 0 : noiseOf(source.bytes, interval);
  }
  forgiveNoise(claims, whole, roomAbove(0), interval);
  settle(sources, buckets);
  keepWholeSamples(sources, buckets, interval <= 1 ? 0 : LEAST_GUESS);

  const fitted: Fit['sites'] = new Map();
  for (const { site, emission, objects, bytes } of sources) {
    if (site) fitted.set(site, (fitted.get(site) ?? new Map<Emission, Amount>()).set(emission, { objects, bytes }));
  }
  const inDoubt = ({ emissions }: SiteModel, size: number): number => {
    const room = roomAbove(Math.min(STAYS_LOCAL, emissions[0]?.certainty ?? 0));
    const fits = (bucket: Bucket): boolean =>
      bucket.via === '' && possibleSizes(bucket).some((other) => other >= size && other <= size + MEMENTO);
    return buckets.reduce((sum, bucket, at) => sum + (fits(bucket) ? (room[at] ?? 0) : 0), 0);
  };
  return { sites: fitted, unplaced: { objects: unexplained.objects, bytes: unexplained.bytes }, inDoubt };
}

/** Returns the bytes that all sources together expect in each bucket. */
function settle(sources: Source[], buckets: Bucket[]): Float64Array {
  const shares = sources.reduce((sum, source) => sum + source.shares.length, 0);
  const samples = buckets.reduce((sum, { bytes, size }) => sum + bytes / size, 0);
  const rounds = Math.min(ROUNDS.most, ROUNDS.least + (SHARES_A_SAMPLE * samples) / shares);
  for (let round = 0; ; round++) {
    const totals = share(sources, buckets);
    if (round >= rounds) return totals;
    let settled = true;
    for (const source of sources) {
      const gap = Math.log(limitOf(source) / source.objects);
      if (!(Math.abs(gap) > CLOSE_ENOUGH) || (gap > 0 && source.weight === 1)) continue;
      // A source far above the others in its buckets must fall a long way before it gives up a byte.
      const step = (DAMPING * gap) / Math.max(source.give, 1e-6);
      source.weight = Math.min(1, source.weight * Math.exp(Math.max(-LONGEST_STEP, Math.min(1, step))));
      settled = false;
    }
    if (settled) return totals;
  }
}

function share(sources: Source[], buckets: Bucket[]): Float64Array {
  const totals = new Float64Array(buckets.length);
  for (const { shares, weight } of sources) {
    for (const { bucket, bytes } of shares) totals[bucket] = (totals[bucket] ?? 0) + weight * bytes;
  }
  for (const source of sources) {
    source.objects = source.bytes = source.give = 0;
    for (const { bucket, bytes, size } of source.shares) {
      const part = (source.weight * bytes) / (totals[bucket] ?? 1);
      const given = (buckets[bucket]?.bytes ?? 0) * part;
      source.bytes += given;
      source.objects += given / size;
      source.give += (given / size) * (1 - part);
    }
    source.give /= source.objects;
  }
  return totals;
}

function sureClaims(sources: Source[], buckets: Bucket[], totals: Float64Array, interval: number): Claim[][] {
  const claims = buckets.map((): Claim[] => []);
  for (const source of sources) {
    if (source.certainty === 0) continue;
    const needed = (source.count * source.emission.rate * source.bytes) / source.objects;
    if (!(source.bytes > needed - NOISE * misfitOf(needed, interval))) continue;
    const scale = Math.min(1, needed / source.bytes);
    for (const { bucket, bytes } of source.shares) {
      const given = ((buckets[bucket]?.bytes ?? 0) * source.weight * bytes) / (totals[bucket] ?? 1);
      claims[bucket]?.push({ source, bytes: given * scale });
    }
  }
  return claims;
}

/** Lets a sure source keep an excess that may be noise, which would otherwise show on a line that allocates nothing. */
function forgiveNoise(claims: Claim[][], whole: number[], room: number[], interval: number): void {
  claims.forEach((ofBucket, at) => {
    const left = room[at] ?? 0;
    const claimed = (whole[at] ?? 0) - left;
    if (claimed === 0 || left > NOISE * noiseOf(claimed, interval)) return;
    for (const { source, bytes } of ofBucket) source.slack += (1.1 * left * bytes) / claimed;
  });
}

/** Hands each bucket out again in whole samples, so that no line shows a sliver of one. */
function keepWholeSamples(sources: Source[], buckets: Bucket[], leastGuess: number): void {
  const claims = buckets.map((): { source: Source; weight: number; size: number }[] => []);
  for (const source of sources) {
    source.objects = source.bytes = 0;
    for (const { bucket, bytes, size } of source.shares)
      claims[bucket]?.push({ source, size, weight: source.weight * bytes });
  }
  buckets.forEach((bucket, at) => {
    const ranked = (claims[at] ?? []).sort((a, b) => b.weight - a.weight);
    const samples = Math.max(1, Math.round(bucket.bytes / bucket.size));
    const least = (ranked[0]?.weight ?? 0) * Math.max(leastGuess, 0.5 / samples);
    const kept = ranked.filter(
      ({ source, weight }, rank) => rank === 0 || weight >= least || source.emission.certainty,
    );
    const total = kept.reduce((sum, { weight }) => sum + weight, 0);
    let weightSoFar = 0;
    let bytesSoFar = 0;
    for (const { source, weight, size } of kept) {
      weightSoFar += weight;
      const upTo = Math.round((Math.round((samples * weightSoFar) / total) * bucket.bytes) / samples);
      source.bytes += upTo - bytesSoFar;
      source.objects += (upTo - bytesSoFar) / size;
      bytesSoFar = upTo;
    }
  });
}

function limitOf({ most, objects, bytes, slack }: Source): number {
  return most + (slack * objects) / bytes;
}
