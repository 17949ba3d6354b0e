// Sizes of V8's heap objects on a 64-bit Node, which does not compress pointers.
import { GROWN_STORES } from '../../agent/array-growth';
import { MOST_EXACT_SIZE } from '../../agent/protocol';
import { ODDS } from './odds';

/** The chance that an object has this many bytes. */
export type Sizes = (bytes: number) => number;

export const WORD = 8;
export const OBJECT_HEADER = 24;
export const ARRAY_HEADER = 32;
export const STORE_HEADER = 16;
export const STRING_HEADER = 16;
export const CONTEXT_HEADER = 32;
/**
 * The size of an allocation memento: a record for the garbage collector that unoptimized code puts after each literal.
 */
export const MEMENTO = 16;
/** The recorder may round a size above `MOST_EXACT_SIZE`, by up to this share of it. */
const ROUNDING = 2 ** (1 / 8) - 1;

const made = new Map<string, Sizes>();
const keys = new WeakMap<Sizes, string>();

/** Returns the same function for equal distributions, because the fit uses the function as a cache key. */
function shared(kind: string, parts: (number | Sizes)[], sizes: Sizes): Sizes {
  let key = kind;
  for (const part of parts) {
    const name = typeof part === 'number' ? part : keys.get(part);
    if (name === undefined) return sizes;
    key += ` ${name}`;
  }
  const known = made.get(key);
  if (known) return known;
  keys.set(sizes, `#${made.size}`);
  made.set(key, sizes);
  return sizes;
}

export function oneOf(...sizes: number[]): Sizes {
  return shared('one of', sizes, (bytes) => (sizes.includes(bytes) ? 1 / sizes.length : 0));
}

/** Sizes from `least` up. Half are within `spread` bytes of it, and the tail is long. */
export function from(least: number, spread: number): Sizes {
  return shared('from', [least, spread], (bytes) =>
    bytes < least ? 0 : (WORD * spread) / ((bytes - least + spread) * (bytes - least + spread + WORD)),
  );
}

/** Sizes from `least` to `most`, with an exponential slope chosen to approximate `mean`. */
export function between(least: number, mean: number, most: number): Sizes {
  const [span, fromEnd] = [most - least + WORD, Math.min(mean - least, most - mean) + WORD];
  const isLow = mean - least <= most - mean;
  // From an even spread, where the mean is in the middle, to a steep one.
  const decay = Math.max(0, 1 / fromEnd - 2 / span);
  const total = decay === 0 ? span : -Math.expm1(-decay * span) / decay;
  const falling: Sizes = (bytes) =>
    Math.min(1, (WORD * Math.exp(-decay * Math.max(0, isLow ? bytes - least : most - bytes))) / total);
  // A few arrays may be far longer than the mean suggests.
  const anyScale: Sizes = (bytes) => Math.min(1, WORD / (bytes * Math.log((most + WORD) / least)));
  const within = either(ODDS.size.nearMeanLength, falling, anyScale);
  return (bytes) => {
    const margin = bytes > MOST_EXACT_SIZE ? bytes * ROUNDING : 0;
    return bytes < least - margin || bytes > most + margin ? 0 : within(bytes);
  };
}

export function upTo(most: number, sizes: Sizes): Sizes {
  return shared('up to', [most, sizes], (bytes) => (bytes > most ? 0 : sizes(bytes)));
}

/** `first` by these odds, and otherwise `second`. */
export function either(odds: number, first: Sizes, second: Sizes): Sizes {
  return shared('either', [odds, first, second], (bytes) => odds * first(bytes) + (1 - odds) * second(bytes));
}

export function evenly(...parts: Sizes[]): Sizes {
  return shared('evenly', parts, (bytes) => parts.reduce((sum, sizes) => sum + sizes(bytes), 0) / parts.length);
}

/** The stores of a growing array. The larger one is, the fewer arrays reach it. Most are of the fixed sizes. */
function grownStores(): Sizes {
  const { falloff, ofOtherSize } = ODDS.size.pushedStore;
  const total = GROWN_STORES.reduce((sum, bytes) => sum + bytes ** -falloff, 0);
  const odds = new Map(GROWN_STORES.map((bytes) => [bytes, bytes ** -falloff / total]));
  return either(ofOtherSize, from(GROWN_STORES[2]!, 2000), (bytes) => odds.get(bytes) ?? 0);
}

export const ANY_SIZE = from(16, 48);
export const NUMBER = oneOf(16);
export const ARRAY = either(ODDS.size.arrayWithoutMemento, oneOf(ARRAY_HEADER), oneOf(ARRAY_HEADER + MEMENTO));
export const STORE = from(24, 40);
export const INSTANCE = from(24, 40);
export const FLAT_STRING = from(24, 24);
/** A result under 13 characters is copied. A longer one is a 32-byte view of its parts. */
export const STRING = either(ODDS.size.shortString, oneOf(24), either(ODDS.size.stringView, oneOf(32), oneOf(40)));
export const ITERATOR_RESULT = oneOf(40);
export const PROMISE = either(ODDS.size.plainPromise, oneOf(48), oneOf(64, 72, 80));
export const FIRST_PUSHED = oneOf(152);
export const ELEMENTS_GROWTH = either(ODDS.size.pushed, grownStores(), from(160, 60));
/** Properties beyond those kept inside an object go to a store that grows by three. */
export const PROPERTY_GROWTH: Sizes = (bytes) =>
  bytes >= 40 && bytes % 24 === 16
    ? (1 - ODDS.size.nextPropertyStore) * ODDS.size.nextPropertyStore ** ((bytes - 40) / 24)
    : 0;
export const DICTIONARY = from(152, 400);
