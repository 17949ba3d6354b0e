// `new Array(n)`, whose size follows from a length that the code or the run tells.
import type { Evaluation, Lengths } from '../counts';
import type { CallNode } from '../../syntax';
import { siteOf, type ModelContext } from './context';
import { always, AS_A_RULE, atMostOne, ESCAPES, NEARLY_SURE, type SiteModel } from './emission';
import { ODDS } from './odds';
import { ARRAY_HEADER, between, evenly, MEMENTO, oneOf, STORE_HEADER, WORD, type Sizes } from './sizes';

/** V8 keeps the elements of a longer array in a hash table. */
const MOST_FAST_LENGTH = 2 ** 25;

/** Undefined where the length is unknown. */
export function sizedArraySite(
  node: CallNode,
  at: Evaluation,
  kind: 'new' | 'call',
  context: ModelContext,
): SiteModel | undefined {
  const lengths = at.lengths ?? writtenLength(node, context);
  if (!lengths || lengths.most === 0 || lengths.most > MOST_FAST_LENGTH) return undefined;
  const { least, mean, most } = lengths;
  const behind = (header: number): Sizes => between(header + WORD * least, header + WORD * mean, header + WORD * most);
  // The built-in makes the array and its store in one piece. Optimized code makes them apart, and so does a large one.
  const headers = [STORE_HEADER, ARRAY_HEADER + STORE_HEADER, ARRAY_HEADER + MEMENTO + STORE_HEADER];
  const sizes = evenly(...headers.map(behind));
  const apart = at.lengths ? { rate: ODDS.instance.arrayApart.optimized } : { rate: 1, certainty: AS_A_RULE };
  return siteOf(at, kind, 'Array', [
    { ...always(sizes, least === most ? ESCAPES : NEARLY_SURE), varies: least !== most, madeFor: [node] },
    {
      ...atMostOne(oneOf(ARRAY_HEADER), ODDS.instance.arrayApart.interpreted),
      optimized: { ...apart, madeFor: [node] },
    },
  ]);
}

function writtenLength({ arguments: [first, second] }: CallNode, { bindings }: ModelContext): Lengths | undefined {
  const value = first && !second ? bindings.valueOf(first) : undefined;
  const length = value?.type === 'Literal' ? value.value : undefined;
  return typeof length === 'number' ? { least: length, mean: length, most: length } : undefined;
}
