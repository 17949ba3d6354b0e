import { about, atMostOne, through, type Emission } from './emission';
import { ODDS } from './odds';
import { ITERATOR_RESULT, oneOf, STRING } from './sizes';

interface Walk {
  /** How often the iterable is iterated over, and the total number of steps. */
  walks: number;
  steps: number;
  /** The odds that the iterator protocol is used at all. */
  odds?: number;
  /** The odds that each step gives a new [key, value] pair. */
  pairs?: number;
  /** The optimizer removes nearly all of it for an array. */
  isArray?: boolean;
}

/** What walking an iterable allocates. */
export function iteration({
  walks,
  steps,
  odds = 1,
  pairs = ODDS.iteration.pairs.other,
  isArray = false,
}: Walk): Emission[] {
  const { frameless, step } = ODDS.iteration;
  const iterators = ['values', 'entries', '[Symbol.iterator]'].flatMap((via) =>
    through(via, frameless.iterator, { ...atMostOne(oneOf(40, 48), odds), times: walks }),
  );
  const results = through(
    'next',
    frameless.result,
    atMostOne(ITERATOR_RESULT, odds),
    // The result and its pair, allocated as one block.
    atMostOne(oneOf(104), odds * Math.max(step.joinedPair, pairs)),
    about(oneOf(16), odds * step.number),
    about(STRING, odds * step.string),
  );
  // Optimized code iterates over a Map inline, and allocates the pair and its backing store separately.
  const apart = { ...about(oneOf(32), 0), most: 2, optimized: { rate: isArray ? 0 : 2 * pairs * odds } };
  const emissions = [...iterators, ...[...results, apart].map((result) => ({ ...result, times: steps }))];
  return emissions.map((emission) => ({
    optimized: { inlined: isArray ? frameless.result : frameless.optimized },
    ...emission,
    class: '(iterator)',
  }));
}
