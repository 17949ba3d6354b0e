// Shares the samples of one function among its sites.
//
// Each bucket is split by how many bytes of that size each emission is expected to make. An emission that then has more
// objects than its count allows is scaled down, and the split is done again until none has.
import type { Bucket } from '../agent/protocol';
import type { Emission, SiteModel } from './model/emission';
import { ANY_SIZE } from './model/sizes';
import { possibleSizes } from './sample-size';

export interface Amount {
  objects: number;
  bytes: number;
}

export interface Fit {
  sites: Map<SiteModel, Map<Emission, Amount>>;
  /** What no site explains. */
  unplaced: Amount;
}

interface Source extends Amount {
  site?: SiteModel;
  emission: Emission;
  count: number;
  /** The buckets it can explain: how much an evaluation puts there, and at what mean size. */
  shares: { bucket: number; bytes: number; size: number }[];
  prior: number;
  weight: number;
}

const ROUNDS = 40;
/** Sampling noise, in standard deviations, by which an emission may exceed its count. */
const SLACK = 2;
/** A guess this much weaker than the best one for a bucket gets nothing. */
const LEAST_GUESS = 0.01;
const UNEXPLAINED: Emission = { sizes: ANY_SIZE, rate: 1e-5, via: '*' };

export function fitSamples(sites: SiteModel[], buckets: Bucket[], calls: number, interval: number): Fit {
  const unexplained = toSource(undefined, UNEXPLAINED, Math.max(1, calls), buckets);
  const sources = sites
    .flatMap((site) =>
      site.emissions.map((emission) => toSource(site, emission, emission.times ?? site.count, buckets)),
    )
    .filter((source) => source.shares.length > 0 && source.prior > 0);
  sources.push(unexplained);

  for (let round = 0, settled = false; round < ROUNDS && !settled; round++) {
    share(sources, buckets);
    settled = true;
    for (const source of sources) {
      const weight = Math.min(source.prior, (source.weight * limitOf(source, interval)) / source.objects);
      if (!(Math.abs(weight / source.weight - 1) > 0.002)) continue;
      source.weight = weight;
      settled = false;
    }
  }

  keepWholeSamples(sources, buckets);

  const fitted: Fit['sites'] = new Map();
  for (const { site, emission, objects, bytes } of sources) {
    if (site) fitted.set(site, (fitted.get(site) ?? new Map<Emission, Amount>()).set(emission, { objects, bytes }));
  }
  return { sites: fitted, unplaced: { objects: unexplained.objects, bytes: unexplained.bytes } };
}

function toSource(site: SiteModel | undefined, emission: Emission, count: number, buckets: Bucket[]): Source {
  const shares: Source['shares'] = [];
  let visible = 0;
  buckets.forEach((bucket, at) => {
    const route = routeOdds(emission, bucket.via);
    if (route === 0) return;
    let objects = 0;
    let bytes = 0;
    for (const size of possibleSizes(bucket)) {
      objects += emission.sizes(size);
      bytes += emission.sizes(size) * size;
    }
    if (objects === 0) return;
    shares.push({ bucket: at, bytes: bytes * route, size: bytes / objects });
    visible += (bucket.bytes * objects) / bytes;
  });
  const prior = emission.rate * (emission.certainty ?? 1) * likelyCount(emission, count, visible);
  return { site, emission, count, shares, prior, weight: prior, objects: 0, bytes: 0 };
}

/**
 * An expression that may allocate mostly does so always or never. One that ran far more often than there are objects
 * it could have made is therefore less likely than its count suggests.
 */
function likelyCount({ certainty }: Emission, count: number, visible: number): number {
  if (certainty !== undefined || count <= 1.3 * visible) return count;
  return 0.4 * visible * (count / visible) ** 0.3;
}

function routeOdds({ via = '', inlined = 0 }: Emission, seen: string): number {
  if (via === seen || via === '*') return 1;
  return seen === '' ? inlined : 0;
}

function share(sources: Source[], buckets: Bucket[]): void {
  const totals = new Float64Array(buckets.length);
  for (const { shares, weight } of sources) {
    for (const { bucket, bytes } of shares) totals[bucket] = (totals[bucket] ?? 0) + weight * bytes;
  }
  for (const source of sources) {
    source.objects = source.bytes = 0;
    for (const { bucket, bytes, size } of source.shares) {
      const given = ((buckets[bucket]?.bytes ?? 0) * source.weight * bytes) / (totals[bucket] ?? 1);
      source.bytes += given;
      source.objects += given / size;
    }
  }
}

/** Hands each bucket out again in whole samples, so that no line shows a sliver of one. */
function keepWholeSamples(sources: Source[], buckets: Bucket[]): void {
  const claims = buckets.map((): { source: Source; weight: number; size: number }[] => []);
  for (const source of sources) {
    source.objects = source.bytes = 0;
    for (const { bucket, bytes, size } of source.shares)
      claims[bucket]?.push({ source, size, weight: source.weight * bytes });
  }
  buckets.forEach((bucket, at) => {
    const ranked = (claims[at] ?? []).sort((a, b) => b.weight - a.weight);
    const samples = Math.max(1, Math.round(bucket.bytes / bucket.size));
    const least = (ranked[0]?.weight ?? 0) * Math.max(LEAST_GUESS, 0.5 / samples);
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

function limitOf({ emission, count, objects, bytes }: Source, interval: number): number {
  const most = (emission.most ?? Infinity) * count;
  const samples = (most * bytes) / objects / interval;
  return interval <= 1 ? most : most * (1 + SLACK / Math.sqrt(Math.max(samples, 0.25)));
}
