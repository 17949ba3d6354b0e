import { about, atMostOne, through, type Emission } from './emission';
import { ITERATOR_RESULT, oneOf, STRING } from './sizes';

/**
 * What walking an iterable `walks` times, for `steps` steps in all, allocates. The optimizer removes nearly all of it
 * for an array. `odds` is the chance that the iterator protocol is used at all.
 */
export function iteration(walks: number, steps: number, odds = 1): Emission[] {
  const iterators = ['values', 'entries', '[Symbol.iterator]'].flatMap((via) =>
    through(via, 0.001, { ...atMostOne(oneOf(40, 48), odds), times: walks }),
  );
  const results = through(
    'next',
    0.002,
    atMostOne(ITERATOR_RESULT, odds),
    // The result and its [key, value] pair in one piece.
    atMostOne(oneOf(104), odds * 0.3),
    about(oneOf(16), odds * 0.1),
    about(STRING, odds * 0.01),
  );
  const emissions = [...iterators, ...results.map((result) => ({ ...result, times: steps }))];
  return emissions.map((emission) => ({ ...emission, class: '(iterator)' }));
}
