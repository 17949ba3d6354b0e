import type { AnyNode } from 'acorn';
import { STAYS_LOCAL, type Emission, type SiteModel } from '../model/emission';
import { ODDS } from '../model/odds';
import type { Copy } from './copy';
import { oddsOfMaking } from './escape';

/** What `site` makes in one copy of its function, in the order of `site.emissions`. */
export function emissionsIn(site: SiteModel, copy: Copy, isOptimized: boolean): Emission[] {
  const ranScript =
    isOptimized && copy.children.some(({ call, isCallback, odds }) => call === site.node && !isCallback && odds === 1);
  return site.emissions.map((model) => {
    const inTier = isOptimized ? { ...model, ...model.optimized } : model;
    // If the copy itself may not have existed, none of its allocations is certain.
    const emission = copy.odds < ODDS.inlining.unlogged ? { ...inTier, certainty: undefined } : inTier;
    if (emission.madeFor) return unlessRemoved(emission, copy, isOptimized);
    // The inlined function's own sites already model what this call allocates.
    const isReplaced = ranScript && emission.times === undefined;
    return isReplaced
      ? { ...emission, rate: emission.rate * ODDS.inlining.alsoBuiltin, certainty: undefined }
      : emission;
  });
}

function unlessRemoved(emission: Emission, copy: Copy, isOptimized: boolean): Emission {
  const { madeFor = [], rate, certainty } = emission;
  if (rate === 0 || (!isOptimized && certainty === undefined)) return emission;
  // Boxed numbers in an object's fields are removed only if the object is.
  const oddsOf = (node: AnyNode): number =>
    oddsOfMaking(node, copy, emission.class === 'Number' && node.type !== 'ObjectExpression');
  const odds = madeFor.reduce((most, node) => (most === 1 ? 1 : Math.max(most, oddsOf(node))), 0);
  if (odds === 1) return emission;
  // The interpreter makes it too, but the function may have been optimized for part of the run.
  if (!isOptimized) return { ...emission, certainty: Math.min(STAYS_LOCAL, certainty ?? 0) };
  return { ...emission, rate: rate * odds, certainty: undefined };
}
