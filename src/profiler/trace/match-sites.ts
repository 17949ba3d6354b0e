// Gives the objects of one function to its sites. A trace has true sizes but no counts, so an object gets a line only
// where its size and built-in leave no doubt.
import type { AnyNode } from 'acorn';
import { isCounted } from '../../report/profile';
import type { Bucket } from '../agent/protocol';
import { followFlow } from '../attribution/counts/flow';
import type { ModelContext } from '../attribution/model/context';
import type { Emission, SiteModel } from '../attribution/model/emission';
import { modelSites } from '../attribution/model/sites';
import { MEMENTO } from '../attribution/model/sizes';
import { possibleSizes } from '../attribution/fit/sample-size';
import { parentOf } from '../syntax';
import type { Unit } from '../attribution/counts/units';

export interface Match {
  /** One of these made the objects. Empty where nothing explains them. */
  sites: SiteModel[];
  class: string | undefined;
  /** Each object stands for one evaluation of a site. */
  isEvaluation: boolean;
  objects: number;
  bytes: number;
}

interface Candidate {
  site: SiteModel;
  emission: Emission;
  size: number;
  odds: number;
}

/** An explanation that is this likely, beside the best one, cannot be ruled out. */
const DOUBT = 0.3;
const BRANCHES =
  /^(If|For\w*|While|DoWhile|Try)Statement$|^(Conditional|Logical|Chain)Expression$|^(SwitchCase|AssignmentPattern)$/;
const JUMPS = /^(Return|Throw|Break|Continue)Statement$/;

export function matchSites(unit: Unit, buckets: Bucket[], context: ModelContext): Match[] {
  const flow = followFlow(unit);
  const evaluations = flow.evaluations.map((evaluation) => ({ ...evaluation, count: 1 }));
  const sites = modelSites({ ...flow, evaluations }, context);
  const jumps = evaluations.filter(({ node }) => JUMPS.test(node.type)).map(({ node }) => node.end);
  const memento = hasMementos(sites, buckets) ? MEMENTO : 0;

  return buckets.flatMap((bucket) => {
    const all = candidatesFor(bucket, sites, memento);
    const best = all.reduce((most, { odds }) => Math.max(most, odds), 0);
    const likely = all.filter(({ odds }) => odds >= best * DOUBT);
    const objects = bucket.bytes / (likely[0]?.size ?? possibleSizes(bucket)[0] ?? bucket.size);
    const [first] = likely;
    const runTogether =
      first !== undefined &&
      objects % likely.length === 0 &&
      likely.every(
        ({ site, emission }) =>
          emission.certainty && emission.most === 1 && sameBlock(site.node, first.site.node, jumps),
      );
    const groups = runTogether ? likely.map((candidate) => [candidate]) : [likely];
    return groups.map((group) => toMatch(group, objects / groups.length, bucket.bytes / groups.length));
  });
}

function candidatesFor(bucket: Bucket, sites: SiteModel[], memento: number): Candidate[] {
  return sites.flatMap((site) =>
    site.emissions.flatMap((emission, at) => {
      const { via = '', inlined = 0 } = emission;
      const route = via === bucket.via || via === '*' ? 1 : bucket.via === '' ? inlined : 0;
      const literalSize = at === 0 && mayHaveMemento(site) ? (site.removable ?? 0) + memento : undefined;
      return possibleSizes(bucket)
        .map((size) => {
          const fit = literalSize === undefined ? emission.sizes(size) : Number(size === literalSize);
          // What happens once in a program's life, such as compiling, is no rival in a block that has warmed up.
          const rate = emission.times === 1 && emission.rate > 5 ? 0.001 : emission.rate;
          return { site, emission, size, odds: route * rate * fit };
        })
        .filter(({ odds }) => odds > 0);
    }),
  );
}

/** Until a function is optimized, all of its literals are larger by a memento. */
function hasMementos(sites: SiteModel[], buckets: Bucket[]): boolean {
  const seen = new Set(buckets.filter(({ via }) => via === '').flatMap(possibleSizes));
  const found = (extra: number): number =>
    sites.filter((site) => mayHaveMemento(site) && seen.has((site.removable ?? 0) + extra)).length;
  return found(MEMENTO) >= found(0);
}

function mayHaveMemento({ kind, removable, emissions: [own] }: SiteModel): boolean {
  return (
    (kind === 'object' || kind === 'array') && removable !== undefined && (own?.sizes(removable + MEMENTO) ?? 0) > 0
  );
}

/** Whether two expressions always run equally often. */
function sameBlock(first: AnyNode, second: AnyNode, jumps: number[]): boolean {
  const branchOf = (node: AnyNode): AnyNode => {
    const parent = parentOf(node);
    return !parent || BRANCHES.test(parent.type) ? node : branchOf(parent);
  };
  const [from, to] = [Math.min(first.start, second.start), Math.max(first.start, second.start)];
  return branchOf(first) === branchOf(second) && !jumps.some((offset) => from < offset && offset <= to);
}

function toMatch(group: Candidate[], objects: number, bytes: number): Match {
  const classes = new Set(group.map(({ site, emission }) => emission.class ?? site.class));
  return {
    sites: group.map(({ site }) => site),
    class: classes.size === 1 ? [...classes][0] : undefined,
    isEvaluation: group.length > 0 && group.every(isOwnObject),
    objects,
    bytes,
  };
}

/** Whether this is the value that the expression is written to make, and not a store or a part of it. */
function isOwnObject({ site, emission }: Candidate): boolean {
  const own = site.emissions.find(({ most, class: made }) => most === 1 && made === undefined) ?? site.emissions[0];
  return isCounted(site.kind) && emission === own && emission.most === 1;
}
