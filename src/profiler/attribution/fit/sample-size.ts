import { MOST_EXACT_SIZE, UNSIZED, type Bucket } from '../../agent/protocol';

const WORD = 8;
const SMALL_SIZES = Array.from({ length: 127 }, (_, at) => (at + 2) * WORD);
const known = new Map<string, number[]>();

/**
 * The true sizes that a bucket's samples may have had, smallest first. V8 reports an object of size S, sampled at
 * interval R, as `S × round(1 / (1 − e^(−S/R)))`, and a few sizes come out the same.
 */
export function possibleSizes({ interval, size }: Pick<Bucket, 'interval' | 'size'>): number[] {
  if (interval === 0) return [size];
  if (interval === UNSIZED) return SMALL_SIZES;
  const key = `${interval}:${size}`;
  let sizes = known.get(key);
  if (!sizes) {
    const words = size / WORD;
    const divisors = new Set<number>();
    for (let low = 1; low * low <= words; low++) if (words % low === 0) divisors.add(low).add(words / low);
    sizes = [...divisors]
      .map((divisor) => divisor * WORD)
      .filter(
        (candidate) => candidate > WORD && candidate * Math.round(1 / -Math.expm1(-candidate / interval)) === size,
      )
      .sort((a, b) => a - b);
    known.set(key, sizes.length > 0 ? sizes : (sizes = [size]));
  }
  return sizes;
}

/** Electron's V8 has 4-byte pointers, so its objects are not of the modelled sizes. Large sizes have been rounded. */
export function showsCompression({ interval, size }: Bucket): boolean {
  return (interval > 0 || size <= MOST_EXACT_SIZE) && size % WORD !== 0;
}
