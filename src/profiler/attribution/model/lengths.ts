// Arrays and strings whose size follows from a length that is written in the code or measured in the run.
import { MOST_FAST_LENGTH } from '../../agent/array-growth';
import type { CallNode } from '../../syntax';
import type { Evaluation, Lengths } from '../counts';
import { siteOf, type ModelContext } from './context';
import { always, AS_A_RULE, atMostOne, ESCAPES, NEARLY_SURE, type Emission, type SiteModel } from './emission';
import { ODDS } from './odds';
import {
  ARRAY_HEADER,
  between,
  either,
  evenly,
  MEMENTO,
  oneOf,
  STORE_HEADER,
  STRING_HEADER,
  WORD,
  type Sizes,
} from './sizes';

/** V8 builds a string in pieces. The first has this many characters, and each later one is twice as long. */
const FIRST_PIECE = 32;

/** `new Array(n)`, or undefined where the length is unknown. */
export function sizedArraySite(
  node: CallNode,
  at: Evaluation,
  kind: 'new' | 'call',
  context: ModelContext,
): SiteModel | undefined {
  const lengths = at.lengths ?? writtenLength(node, context);
  if (!lengths || lengths.most === 0 || lengths.most > MOST_FAST_LENGTH) return undefined;
  // The built-in allocates the array and its backing store as one block. In optimized code, or for a large array, they
  // are separate.
  const inOnePiece = ARRAY_HEADER + MEMENTO + STORE_HEADER;
  const sizes = evenly(
    ...[STORE_HEADER, inOnePiece - MEMENTO, inOnePiece].map((header) => sizesOf(lengths, header, WORD)),
  );
  const varies = lengths.least !== lengths.most;
  const apart = at.lengths ? { rate: ODDS.instance.arrayApart.optimized } : { rate: 1, certainty: AS_A_RULE };
  return siteOf(at, kind, 'Array', [
    {
      ...always(sizes, varies ? NEARLY_SURE : ESCAPES),
      varies,
      mostBytes: inOnePiece + WORD * lengths.mean,
      madeFor: [node],
    },
    {
      ...atMostOne(oneOf(ARRAY_HEADER), ODDS.instance.arrayApart.interpreted),
      optimized: { ...apart, madeFor: [node] },
    },
  ]);
}

/** Refines a built-in's emission with the measured lengths of its results. */
export function withLengths(emission: Emission, lengths: Lengths | undefined): Emission {
  if (!lengths || !emission.holds) return emission;
  const { least, mean, most } = lengths;
  const varies = least !== most;
  // An item can be a string that V8 already has.
  if (emission.holds === 'item') return { ...emission, rate: ODDS.grade.mostly * mean, most: mean, varies: true };
  if (emission.holds === 'elements') {
    // An empty array has no store.
    const sure = least > 0 ? { rate: 1, certainty: AS_A_RULE } : {};
    return {
      ...emission,
      ...sure,
      sizes: sizesOf(lengths, STORE_HEADER, WORD),
      varies,
      mostBytes: STORE_HEADER + WORD * mean,
    };
  }
  const asTwoBytes = STRING_HEADER + WORD + 2 * mean;
  if (emission.holds === 'text') {
    const sizes = either(ODDS.size.oneByteText, sizesOf(lengths, STRING_HEADER, 1), sizesOf(lengths, STRING_HEADER, 2));
    return { ...emission, sizes, varies, mostBytes: asTwoBytes };
  }
  // Each piece is joined to the others by a string of its own, and the last may be twice as long as is needed.
  const rate = 2 * Math.log2(2 + mean / FIRST_PIECE);
  return { ...emission, rate, mostBytes: 2 * asTwoBytes + rate * (STRING_HEADER + FIRST_PIECE) };
}

function sizesOf({ least, mean, most }: Lengths, header: number, each: number): Sizes {
  const size = (length: number): number => header + WORD * Math.ceil((each * length) / WORD);
  return between(size(least), size(mean), size(most));
}

function writtenLength({ arguments: [first, second] }: CallNode, { bindings }: ModelContext): Lengths | undefined {
  const value = first && !second ? bindings.valueOf(first) : undefined;
  const length = value?.type === 'Literal' ? value.value : undefined;
  return typeof length === 'number' ? { least: length, mean: length, most: length } : undefined;
}
