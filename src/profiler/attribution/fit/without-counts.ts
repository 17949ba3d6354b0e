// The fit for a trace, which records every object at its exact size but has no counts. An object is attributed to a
// line only if no other line is a plausible source.
import type { AnyNode } from 'acorn';
import { isCounted } from '../../../report/profile';
import type { Bucket } from '../../agent/protocol';
import type { FunctionCounts } from '../counts';
import type { ModelContext } from '../model/context';
import type { Emission, SiteModel } from '../model/emission';
import { ODDS } from '../model/odds';
import { modelSites } from '../model/sites';
import { MEMENTO, oneOf } from '../model/sizes';
import { Evidence } from './evidence';
import { possibleSizes } from './sample-size';
import { parentOf } from '../../syntax';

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

/** A candidate is kept if its odds are at least this fraction of the best candidate's. */
const DOUBT = 0.3;
const BRANCHES =
  /^(If|For\w*|While|DoWhile|Try)Statement$|^(Conditional|Logical|Chain)Expression$|^(SwitchCase|AssignmentPattern)$/;
const JUMPS = /^(Return|Throw|Break|Continue)Statement$/;

export function fitWithoutCounts(flow: FunctionCounts, buckets: Bucket[], context: ModelContext): Match[] {
  const evaluations = flow.evaluations.map((evaluation) => ({ ...evaluation, count: 1 }));
  const sites = modelSites({ ...flow, evaluations }, context);
  const jumps = evaluations.filter(({ node }) => JUMPS.test(node.type)).map(({ node }) => node.end);
  const candidates = candidatesFor(sites, buckets);

  return buckets.flatMap((bucket, at) => {
    const all = candidates[at] ?? [];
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

/** For each bucket, the emissions that can explain it. */
function candidatesFor(sites: SiteModel[], buckets: Bucket[]): Candidate[][] {
  const evidence = new Evidence(buckets, 1);
  const memento = hasMementos(sites, buckets) ? MEMENTO : 0;
  const candidates = buckets.map((): Candidate[] => []);
  for (const site of sites) {
    site.emissions.forEach((emission, at) => {
      const sizes = at === 0 && mayHaveMemento(site) ? oneOf((site.removable ?? 0) + memento) : emission.sizes;
      const rate = emission.atFirstUse ? ODDS.call.compilesWhenWarm : emission.rate;
      for (const { options, odds: route } of rate > 0 ? evidence.routesOf({ ...emission, sizes }) : []) {
        for (const { bucket, size, odds } of options)
          candidates[bucket]?.push({ site, emission, size, odds: route * rate * odds });
      }
    });
  }
  return candidates;
}

/** Whether the function's literals have mementos. Until V8 optimizes a function, all of them do. */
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

/** Whether the candidate is the expression's own value, and not its backing store or another part of it. */
function isOwnObject({ site, emission }: Candidate): boolean {
  const own = site.emissions.find(({ most, class: made }) => most === 1 && made === undefined) ?? site.emissions[0];
  return isCounted(site.kind) && emission === own && emission.most === 1;
}
