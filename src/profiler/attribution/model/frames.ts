// What V8 allocates to run a function or a block, with no expression to show for it.
import type { AnyNode } from 'acorn';
import type { Evaluation, Flow } from '../flow';
import { isFunction, parentOf, type NodeOf } from '../syntax';
import { siteOf, type ModelContext } from './context';
import { about, always, atMostOne, STAYS_LOCAL, type Emission, type SiteModel } from './emission';
import { iteration } from './iteration';
import {
  ANY_SIZE,
  ARRAY_HEADER,
  CONTEXT_HEADER,
  from,
  ITERATOR_RESULT,
  mix,
  oneOf,
  PROMISE,
  STORE,
  WORD,
} from './sizes';

export function entrySites({ unit, calls }: Flow, { bindings }: ModelContext): SiteModel[] {
  const { node } = unit;
  if (!isFunction(node)) return [];
  const at: Evaluation = { node, count: calls, exact: true, since: 0 };
  const sites = contextSite(at, bindings.capturedInFunction(node), calls, unit.start);
  const add = (kind: SiteModel['kind'], made: string, ...emissions: Emission[]): void => {
    sites.push(siteOf(at, kind, made, emissions, unit.start));
  };
  if (bindings.usesArguments(node)) add('hidden', 'Arguments', always(oneOf(40), 5), atMostOne(STORE, 1));
  if (node.params.at(-1)?.type === 'RestElement')
    add('hidden', 'Array', always(oneOf(ARRAY_HEADER), 5), atMostOne(STORE, 1));
  // A function that can be suspended keeps its registers in a store.
  const registers = always(from(24 + WORD * Math.floor(bindings.localsOf(node) / 2), 48), 10);
  if (node.generator) add('iterator', 'Generator', always(oneOf(80, 96)), registers, atMostOne(ITERATOR_RESULT, 0.3));
  else if (node.async) add('promise', 'Promise', always(PROMISE), always(oneOf(88, 104), STAYS_LOCAL), registers);
  return sites;
}

export function blockSites(at: Evaluation, { bindings }: ModelContext): SiteModel[] {
  const parent = parentOf(at.node);
  return parent && isFunction(parent) ? [] : contextSite(at, bindings.capturedIn(at.node), at.count);
}

export function loopSites(at: Evaluation, { bindings }: ModelContext): SiteModel[] {
  const { node, count, turns = 0 } = at;
  // Each turn has its own copy of the loop's variables.
  const sites = contextSite(at, bindings.capturedIn(node), turns + (node.type === 'ForStatement' ? 2 * count : 0));
  if (node.type === 'ForInStatement') sites.push(siteOf(at, 'iterator', '(keys)', [about(STORE, 0.15)]));
  if (node.type !== 'ForOfStatement') return sites;
  sites.push(siteOf(at, 'iterator', '(iterator)', iteration(count, turns + count)));
  if (node.await)
    sites.push(siteOf(at, 'promise', 'Promise', [{ ...about(ANY_SIZE, 5), times: turns + count, via: '*' }]));
  return sites;
}

export function awaitSite(at: Evaluation): SiteModel {
  // A context and two closures, in one piece or apart, then a reaction, and a promise to wrap a plain value.
  const continuation = always(mix([0.6, oneOf(200, 152, 168)], [0.4, oneOf(40, 56, 64)]), 10);
  return siteOf(at, 'promise', 'Promise', [
    { ...continuation, most: 3 },
    { ...always(PROMISE, 10), rate: 1.2, most: 3 },
  ]);
}

export function yieldSite(node: NodeOf<'YieldExpression'>, at: Evaluation): SiteModel {
  const emissions = node.delegate ? iteration(at.count, at.count * 4) : [always(ITERATOR_RESULT, STAYS_LOCAL)];
  let owner: AnyNode | undefined = node;
  while (owner && !isFunction(owner)) owner = parentOf(owner);
  if (owner?.async) emissions.push({ ...about(from(40, 40), 4), class: 'Promise' });
  return siteOf(at, 'iterator', '(iterator)', emissions);
}

function contextSite(at: Evaluation, variables: number, times: number, offset = at.node.start): SiteModel[] {
  if (variables === 0) return [];
  const size = CONTEXT_HEADER + WORD * variables;
  const sizes = mix([0.9, oneOf(size)], [0.1, oneOf(size + WORD, size - WORD)]);
  return [siteOf(at, 'context', '(context)', [{ ...always(sizes, 300), times }], offset)];
}
