import type { AnyNode } from 'acorn';
import type { Variable } from 'eslint-scope';
import type { Evaluation } from '../counts/flow';
import { parentOf } from '../../syntax';
import { ownerOf, type ModelContext } from './context';
import { always, AS_A_RULE, atMostOne, type Emission, type SiteModel } from './emission';
import { ODDS } from './odds';
import { STRING } from './sizes';
import { LIKELY } from './value-odds';

/** The string that `a + b` or `a += b` makes, where the odds of strings are `odds`. */
export function joinOf(
  { left, right }: { left: AnyNode; right: AnyNode },
  odds: number,
  context: ModelContext,
): Emission {
  if (isEmptyString(left) || isEmptyString(right)) return atMostOne(STRING, 0);
  const isFilled = [left, right].every((side) => context.odds.of(side).string >= LIKELY);
  return isFilled ? always(STRING, AS_A_RULE) : atMostOne(STRING, odds * ODDS.string.join);
}

/** Joining to an empty string makes nothing. */
function isEmptyString(node: AnyNode | null | undefined): boolean {
  return node?.type === 'Literal' && node.value === '';
}

/**
 * Lowers the odds of `+=` on a variable that is reset to '', as the first append after each reset allocates nothing.
 */
export function discountFirstJoins(sites: SiteModel[], evaluations: Evaluation[], { bindings }: ModelContext): void {
  const counts = new Map(evaluations.map(({ node, count }) => [node, count]));
  const free = new Map<Variable, number>();
  for (const { node, count, emissions } of sites) {
    const [join] = emissions;
    if (node.type !== 'AssignmentExpression' || node.operator !== '+=' || join?.most !== 1) continue;
    const variable = bindings.variableOf(node.left);
    if (!variable || join.sizes !== STRING) continue;
    const left = free.get(variable) ?? timesEmptied(variable, node, counts);
    const spared = Math.min(left, count);
    free.set(variable, left - spared);
    // The first piece may itself be empty, or come from a later branch.
    if (spared > 0)
      emissions[0] = {
        ...join,
        certainty: undefined,
        rate: join.rate * Math.max(ODDS.string.joinToEmptied, 1 - spared / count),
      };
  }
}

function timesEmptied({ references }: Variable, join: AnyNode, counts: Map<AnyNode, number>): number {
  return references.reduce((sum, { writeExpr }) => {
    const value = writeExpr as AnyNode | undefined;
    if (!value || !isEmptyString(value) || ownerOf(value) !== ownerOf(join)) return sum;
    let holder = parentOf(value);
    while (holder && !counts.has(holder)) holder = parentOf(holder);
    return sum + ((holder && counts.get(holder)) ?? 0);
  }, 0);
}
