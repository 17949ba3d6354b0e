// Generators and async functions: their frames, which live on the heap, and what each pause costs.
import type { AnyNode } from 'acorn';
import type { Evaluation } from '../counts/flow';
import { type FunctionNode, type NodeOf } from '../../syntax';
import { ownerOf, siteOf, type ModelContext } from './context';
import {
  about,
  always,
  atMostOne,
  ESCAPES,
  NEARLY_SURE,
  OF_ANY_SIZE,
  STAYS_LOCAL,
  through,
  type Emission,
  type SiteModel,
} from './emission';
import { iteration } from './iteration';
import { ODDS } from './odds';
import { either, evenly, from, ITERATOR_RESULT, oneOf, PROMISE, WORD } from './sizes';

export function frameSite(node: FunctionNode, at: Evaluation, offset: number, { bindings }: ModelContext): SiteModel {
  const registers = always(from(24 + WORD * Math.floor(bindings.localsOf(node) / 2), 64), OF_ANY_SIZE);
  if (node.generator)
    return siteOf(at, 'iterator', 'Generator', [always(oneOf(80, 88, 96), NEARLY_SURE), registers], offset);
  const emissions = [always(PROMISE, ESCAPES), always(oneOf(88, 104), STAYS_LOCAL), registers];
  return siteOf(at, 'promise', 'Promise', emissions, offset);
}

export function awaitSite(at: Evaluation): SiteModel {
  // A value that is no promise is wrapped in one.
  return siteOf(at, 'promise', 'Promise', [...pause(at.count), atMostOne(PROMISE, ODDS.promise.awaited)]);
}

export function forAwaitSite(at: Evaluation, steps: number): SiteModel {
  return siteOf(at, 'promise', 'Promise', [...pause(steps), ...request(steps)]);
}

export function yieldSite(node: NodeOf<'YieldExpression'>, at: Evaluation): SiteModel {
  if (ownerOf(node)?.async) {
    if (!node.delegate)
      return siteOf(at, 'promise', 'Promise', [...pause(at.count), atMostOne(PROMISE, ODDS.promise.yielded)]);
    // Coverage has no count of the values that pass through.
    const steps = [about(CONTINUATION, 3), about(ITERATOR_RESULT, 3), ...request(3 * at.count)];
    return siteOf(at, 'promise', 'Promise', steps);
  }
  if (!node.delegate) return siteOf(at, 'iterator', '(iterator)', [always(ITERATOR_RESULT, NEARLY_SURE)]);
  // A generator's results are passed on as they are. Only its last is made by `next`.
  const last = through('next', 0, always(ITERATOR_RESULT, OF_ANY_SIZE));
  return siteOf(at, 'iterator', '(iterator)', [
    ...last,
    ...iteration({ walks: at.count, steps: 4 * at.count, odds: ODDS.iteration.ofDelegate }),
  ]);
}

/** Returning a promise from an async function queues a job that follows it. */
export function asyncReturnSites(node: AnyNode, at: Evaluation): SiteModel[] {
  const mayBePromise = /^(Call|Member|New|Conditional)Expression|Identifier$/.test(node.type);
  return mayBePromise
    ? [siteOf(at, 'promise', 'Promise', [atMostOne(oneOf(40, 48), ODDS.promise.returned)], node.start)]
    : [];
}

/**
 * A context, two closures and a promise reaction, in one block. From V8 14 on, the reaction is separate and the rest is
 * reused.
 */
const CONTINUATION = either(ODDS.promise.onePiece, oneOf(200), oneOf(152, 96));

function pause(times: number): Emission[] {
  const apart = evenly(oneOf(48), oneOf(40, 56, 64));
  return [
    { ...always(CONTINUATION, 100), times },
    { sizes: apart, rate: ODDS.promise.pieces, most: 4, times },
  ];
}

/** What `next` of an async iterator makes: a promise and a request, and more where it wraps a plain iterator. */
function request(times: number): Emission[] {
  const emissions = through('next', 0, about(oneOf(40, 48), 2), about(oneOf(48, 56, 192), ODDS.promise.wrapsIterator));
  return emissions.map((emission) => ({ ...emission, times }));
}
