// Tells by its size alone that a sample is the backing store of a growing array.
//
// V8 makes each new store half as large again as the array, plus 16 elements. So an array that starts empty and gets one
// element at a time passes through fixed sizes, which hardly any other large object has. Any other array shows by a run
// of samples in which each size follows from the one before.

/** V8 keeps the elements of a longer array in a hash table. */
export const MOST_FAST_LENGTH = 2 ** 25;
const [HEADER, WORD, SPARE] = [16, 8, 16];
/** The most elements that one call may add for the run to be seen, as `push(x, y, z, w)` does. */
const MOST_AT_ONCE = 4;
/** One size can follow from another by chance. Among random sizes of 10 kB, two steps do so once in 250 samples. */
const STEPS_TO_TELL = 2;
/** As many arrays of about one size can grow side by side. */
const SIDE_BY_SIDE = 4;

/** The size of the store that replaces one of `bytes`, when `missing` more elements do not fit. */
function nextStore(bytes: number, missing: number): number {
  const length = (bytes - HEADER) / WORD + missing;
  return HEADER + WORD * (length + (length >> 1) + SPARE);
}

/** The stores of an array that starts empty and gets one element at a time, smallest first. */
export const GROWN_STORES: number[] = [];
for (let bytes = HEADER; bytes < WORD * MOST_FAST_LENGTH;) GROWN_STORES.push((bytes = nextStore(bytes, 1)));

/** Large sizes are rounded to quarters of an octave. */
export function roundedSize(bytes: number): number {
  return Math.round(2 ** (Math.round(4 * Math.log2(bytes)) / 4));
}

export class ArrayGrowth {
  /** By rounded size, the latest exact sizes and the steps that led to each. */
  private readonly latest = new Map<number, { bytes: number; steps: number }[]>();

  /**
   * Takes each large sample, in the order of allocation. For a store that has grown, it returns the nearest of
   * `GROWN_STORES`.
   */
  sizeOfStore(bytes: number): number | undefined {
    const steps = this.stepsTo(bytes);
    const others = this.latest.get(roundedSize(bytes))?.filter((other) => other.bytes !== bytes) ?? [];
    this.latest.set(roundedSize(bytes), [{ bytes, steps }, ...others].slice(0, SIDE_BY_SIDE));
    if (steps < STEPS_TO_TELL && !GROWN_STORES.includes(bytes)) return undefined;
    const distance = (size: number): number => Math.abs(Math.log(size / bytes));
    return GROWN_STORES.reduce((best, size) => (distance(size) < distance(best) ? size : best));
  }

  private stepsTo(bytes: number): number {
    const length = Math.ceil(((bytes - HEADER) / WORD - SPARE) / 1.5);
    let most = 0;
    for (let missing = 1; missing <= MOST_AT_ONCE; missing++) {
      const before = HEADER + WORD * (length - missing);
      const seen = this.latest.get(roundedSize(before))?.find((other) => other.bytes === before);
      if (seen && nextStore(before, missing) === bytes) most = Math.max(most, seen.steps + 1);
    }
    return most;
  }
}
