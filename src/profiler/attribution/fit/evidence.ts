// Estimates how well one emission matches a function's samples, before the samples are divided up.
//
// Most expressions allocate either always or never, and at one size. So a size is likely if its sampled bytes match the
// expression's count, and unlikely if it has too few bytes.
import type { Bucket } from '../../agent/protocol';
import type { Emission } from '../model/emission';
import type { Sizes } from '../model/sizes';
import { possibleSizes } from './sample-size';

/** A bucket that an emission can explain: the bytes it is expected to put there, and their mean size. */
export interface Share {
  bucket: number;
  bytes: number;
  size: number;
}

interface Option {
  bucket: number;
  size: number;
  odds: number;
}

/**
 * The relative difference between counts and samples even without noise, as a function's first calls are not typical.
 */
const MISFIT = 0.02;
/**
 * The bonus for a size whose bytes match a count. It grows by `aDeviation` for each standard deviation between the
 * expected bytes and 0, up to `best`.
 */
const MATCH = { aDeviation: 0.3, best: 10 };
/** Scales down the odds of a size that has too few bytes for an emission that always allocates. */
const TOO_FEW = { factor: 0.1, least: 0.0001 };
/** Once a guess has more than `from` evaluations for each sampled object, its weight grows only as count ** `power`. */
const OVERCOUNT = { from: 1.3, factor: 0.4, power: 0.3 };
/** A factor for emissions that always allocate, so that even the least certain one far outweighs a guess. */
const SURE = 10;

const NO_OPTIONS: Option[] = [];

/** A function's buckets, and a cache of the sizes that each distribution can explain in them. */
export class Evidence {
  private readonly byVia = new Map<string, number[]>();
  private readonly sizes: number[][];
  private readonly options = new Map<Sizes, Map<string, Option[]>>();

  constructor(
    buckets: Bucket[],
    private readonly interval: number,
  ) {
    this.sizes = buckets.map(possibleSizes);
    buckets.forEach(({ via }, at) => {
      for (const key of [via, '*']) if (!this.byVia.get(key)?.push(at)) this.byVia.set(key, [at]);
    });
  }

  /**
   * Returns the bytes that the emission is expected to put in each bucket. `room` has each bucket's bytes after more
   * certain emissions took theirs. `inFrame` is the count over all copies in this frame.
   */
  weigh(emission: Emission, count: number, room: number[], inFrame = count): Share[] {
    const { rate, certainty, most, varies } = emission;
    const hasOneSize = most === 1 && !varies;
    const routes = this.routesOf(emission);
    const roomAt = new Map<number, number>();
    for (const { options, odds } of hasOneSize ? routes : []) {
      for (const { bucket, size } of options)
        roomAt.set(size, (roomAt.get(size) ?? 0) + (room[bucket] ?? 0) * Math.min(1, 10 * odds));
    }

    const shares: Share[] = [];
    let visible = 0;
    for (const { options, odds: route } of routes) {
      let objects = 0;
      let bytes = 0;
      options.forEach(({ bucket, size, odds }, at) => {
        const weight = hasOneSize ? sizeEvidence(certainty, count * size, roomAt.get(size) ?? 0, this.interval) : 1;
        objects += odds * weight;
        bytes += odds * weight * size;
        if (options[at + 1]?.bucket === bucket) return;
        shares.push({ bucket, bytes: bytes * route, size: bytes / objects });
        visible += (((room[bucket] ?? 0) + this.interval / 8) * objects) / bytes;
        objects = bytes = 0;
      });
    }
    const scale = rate * (certainty ? SURE * certainty * count : (likelyCount(inFrame, visible) * count) / inFrame);
    for (const share of shares) share.bytes *= scale;
    return shares;
  }

  canExplain(emission: Emission): boolean {
    const { sizes, via = '', inlined = 0 } = emission;
    return this.optionsOf(sizes, via).length > 0 || (inlined > 0 && this.optionsOf(sizes, '').length > 0);
  }

  /**
   * The buckets and sizes that an emission can explain: those under its built-in's frame and, with lower odds, those
   * without that frame.
   */
  routesOf({ sizes, via = '', inlined = 0 }: Emission): { options: Option[]; odds: number }[] {
    const routes = [{ options: this.optionsOf(sizes, via), odds: 1 }];
    if (inlined > 0 && via !== '' && via !== '*') routes.push({ options: this.optionsOf(sizes, ''), odds: inlined });
    return routes;
  }

  private optionsOf(sizes: Sizes, via: string): Option[] {
    const inFrame = this.byVia.get(via);
    if (!inFrame) return NO_OPTIONS;
    const known = this.options.get(sizes) ?? new Map<string, Option[]>();
    let options = known.get(via);
    if (options) return options;
    options = [];
    for (const bucket of inFrame) {
      for (const size of this.sizes[bucket] ?? []) {
        const odds = sizes(size);
        if (odds > 0) options.push({ bucket, size, odds });
      }
    }
    this.options.set(sizes, known.set(via, options));
    return options;
  }
}

/** The standard deviation of the samples' sum for this many bytes. At an interval of 1, every object is a sample. */
export function noiseOf(bytes: number, interval: number): number {
  return interval <= 1 ? 0 : Math.sqrt((bytes + interval / 4) * interval);
}

/** The standard deviation of the difference between the bytes that a count predicts and the sampled bytes. */
export function misfitOf(bytes: number, interval: number): number {
  return Math.sqrt(noiseOf(bytes, interval) ** 2 + (MISFIT * bytes) ** 2);
}

function sizeEvidence(certainty: number | undefined, needed: number, room: number, interval: number): number {
  const noise = misfitOf(needed, interval);
  const closeness = Math.exp(-(((room - needed) / noise) ** 2) / 2);
  const match = Math.min(MATCH.best, (MATCH.aDeviation * needed) / noise) * closeness;
  if (certainty === undefined) return 1 + match;
  return match + (room >= needed ? 1 : Math.max(closeness, TOO_FEW.factor * (room / needed) + TOO_FEW.least));
}

/** Discounts the count of an expression that ran far more often than there are sampled objects it could have made. */
function likelyCount(count: number, visible: number): number {
  if (count <= OVERCOUNT.from * visible) return count;
  return OVERCOUNT.factor * visible * (count / visible) ** OVERCOUNT.power;
}
