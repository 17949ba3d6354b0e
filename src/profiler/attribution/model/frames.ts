// What V8 allocates implicitly to run a function or a block: contexts, `arguments`, iterators and the like.
import type { AnyNode } from 'acorn';
import type { Evaluation, FunctionCounts } from '../counts/flow';
import { isFunction, parentOf } from '../../syntax';
import { siteOf, type ModelContext } from './context';
import { about, always, atMostOne, NEARLY_SURE, type Emission, type SiteModel } from './emission';
import { iteration } from './iteration';
import { ODDS } from './odds';
import { ARRAY_HEADER, CONTEXT_HEADER, either, from, oneOf, STORE, WORD } from './sizes';
import { asyncReturnSites, forAwaitSite, frameSite } from './suspension';

export function entrySites({ unit, calls }: FunctionCounts, context: ModelContext): SiteModel[] {
  const { bindings } = context;
  const { node } = unit;
  if (!isFunction(node)) return [];
  const at: Evaluation = { node, count: calls, exact: true, since: 0 };
  const sites = contextSite(at, context, bindings.capturedInFunction(node), calls, unit.start);
  const add = (made: string, madeFor: AnyNode[], ...emissions: Emission[]): void => {
    const removable = emissions.map((emission) => ({ ...emission, optimized: { madeFor } }));
    if (madeFor.length > 0) sites.push(siteOf(at, 'hidden', made, removable, unit.start));
  };
  // A sloppy function's `arguments` also holds `callee`, and where it has parameters, a second store that maps them.
  const mapping = atMostOne(STORE, ODDS.call.mappedArguments);
  add('Arguments', bindings.usesOfArguments(node), always(oneOf(32, 40), 8), always(STORE, 4), mapping);
  const rest = node.params.filter(({ type }) => type === 'RestElement');
  add('Array', rest, always(oneOf(ARRAY_HEADER), 8), atMostOne(STORE, 1));
  if (node.generator || node.async) sites.push(frameSite(node, at, unit.start, context));
  if (node.async && node.expression) sites.push(...asyncReturnSites(node.body, at));
  return sites;
}

export function blockSites(at: Evaluation, context: ModelContext): SiteModel[] {
  const parent = parentOf(at.node);
  return parent && isFunction(parent) ? [] : contextSite(at, context, context.bindings.capturedIn(at.node), at.count);
}

export function loopSites(at: Evaluation, context: ModelContext): SiteModel[] {
  const { bindings } = context;
  const { node, count, turns = 0 } = at;
  // Each iteration has its own copy of the loop's variables.
  const sites = contextSite(
    at,
    context,
    bindings.capturedIn(node),
    turns + (node.type === 'ForStatement' ? 2 * count : 0),
  );
  if (node.type === 'ForInStatement')
    sites.push(siteOf(at, 'iterator', '(keys)', [about(STORE, ODDS.iteration.ofKeys)]));
  if (node.type !== 'ForOfStatement') return sites;
  if (node.await) sites.push(forAwaitSite(at, turns + count));
  // The call may return a generator. That allocates its results in its own frame, leaving only the last to the loop.
  const odds = node.await || node.right.type === 'CallExpression' ? ODDS.iteration.ofCall : 1;
  const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0]?.id : node.left;
  const pairs = ODDS.iteration.pairs[target?.type === 'ArrayPattern' ? 'destructured' : 'other'];
  const isArray = bindings.valueOf(node.right).type === 'ArrayExpression';
  const emissions = iteration({ walks: count, steps: turns + count, odds, pairs, isArray });
  return [...sites, siteOf(at, 'iterator', '(iterator)', emissions)];
}

function contextSite(
  at: Evaluation,
  { bindings }: ModelContext,
  variables: number,
  times: number,
  offset = at.node.start,
): SiteModel[] {
  if (variables === 0) return [];
  const size = CONTEXT_HEADER + WORD * variables;
  const near = either(ODDS.size.nearContext, oneOf(size + WORD, size - WORD), from(CONTEXT_HEADER + WORD, 32));
  const sizes = either(ODDS.size.exactContext, oneOf(size), near);
  return [
    siteOf(
      at,
      'context',
      '(context)',
      [{ ...always(sizes, NEARLY_SURE), times, optimized: { madeFor: bindings.closuresIn(at.node) } }],
      offset,
    ),
  ];
}
