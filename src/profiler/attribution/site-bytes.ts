// Builds the fit's claims from the sites of every copy of every function, and totals the result by site and by copy.
import type { Body } from './bodies';
import { fitSamples, unexplained, type Amount, type Claim, type Sampled } from './fit';
import { copiesIn, emissionsIn, type Copy } from './inlining';
import { atMostOne, type Emission, type SiteModel } from './model/emission';
import { ODDS } from './model/odds';
import { INSTANCE } from './model/sizes';

export interface SiteBytes {
  /** What each of the site's emissions was given. */
  amounts: Map<Emission, Amount>;
  /** Whether optimized code could skip the site's own object in most of its evaluations. */
  mayBeRemoved: boolean;
  /** The bytes that could belong to that object, even if the fit gave them to another site. */
  inDoubt: () => number;
}

export interface Fitted {
  /** For the sites of functions that have a copy in a sampled frame. */
  sites: Map<SiteModel, SiteBytes>;
  /** What no site explains. */
  unplaced: Map<Body, Amount>;
  /** Each copy's own bytes, without those of the copies below it. */
  copies: Map<Copy, number>;
}

export interface FitInputs {
  hosts: Copy[];
  sitesOf: (body: Body) => SiteModel[];
  isOptimized: (body: Body) => boolean;
  interval: number;
}

interface Origin {
  copy: Copy;
  site?: SiteModel;
  model?: Emission;
}

export function fitSites({ hosts, sitesOf, isOptimized, interval }: FitInputs): Fitted {
  const origins = new Map<Claim, Origin>();
  const wholes = new Map<SiteModel, Claim['whole'][]>();
  /** Where each site's own object may have been sampled. */
  const ownObjects = new Map<SiteModel, { sampled: Sampled; claim: Claim }[]>();
  const frames = hosts.flatMap((host) => {
    const sampled: Sampled = { buckets: host.body.buckets, claims: [] };
    if (sampled.buckets.length === 0) return [];
    const add = (claim: Claim, origin: Origin): void => {
      sampled.claims.push(claim);
      origins.set(claim, origin);
    };
    for (const copy of copiesIn(host)) {
      if (copy === host || !copy.body.code) add(lastResort(copy, sampled), { copy });
      for (const site of sitesOf(copy.body)) {
        const counts = wholes.get(site) ?? site.emissions.map(({ times }) => ({ count: times ?? site.count }));
        wholes.set(site, counts);
        emissionsIn(site, copy, copy !== host || isOptimized(host.body)).forEach((emission, at) => {
          const claim = claimIn(copy, emission, counts[at] ?? { count: 0 });
          add(claim, { copy, site, model: site.emissions[at] });
          if (at === 0 && site.removable && !ownObjects.get(site)?.push({ sampled, claim }))
            ownObjects.set(site, [{ sampled, claim }]);
        });
      }
    }
    return sampled;
  });

  const fit = fitSamples(frames, interval);
  const fitted: Fitted = { sites: new Map(), unplaced: new Map(), copies: new Map() };
  for (const site of wholes.keys()) {
    const own = ownObjects.get(site) ?? [];
    const surelyMade = own.reduce((sum, { claim }) => sum + (isSurelyMade(claim, site) ? claim.count : 0), 0);
    const byFrame = new Map(own.map(({ sampled, claim }) => [sampled, claim.emission]));
    fitted.sites.set(site, {
      amounts: new Map(),
      mayBeRemoved: surelyMade < site.count / 2,
      inDoubt: () => [...byFrame].reduce((sum, [sampled, emission]) => sum + fit.inDoubt(sampled, emission), 0),
    });
  }
  for (const [claim, amount] of fit.amounts) {
    const { copy, site, model } = origins.get(claim)!;
    fitted.copies.set(copy, (fitted.copies.get(copy) ?? 0) + amount.bytes);
    const amounts = site && fitted.sites.get(site)?.amounts;
    if (amounts && model) addTo(amounts, model, amount);
    else addTo(fitted.unplaced, copy.body, amount);
  }
  return fitted;
}

function claimIn({ share, mostCalls, body, parent }: Copy, emission: Emission, whole: Claim['whole']): Claim {
  const calls = body.code?.flow.calls ?? 1;
  const mostCount = Math.min(whole.count, mostCalls * Math.max(1, whole.count / calls));
  const home = parent && { buckets: body.buckets, calls };
  return { emission, count: Math.min(mostCount, whole.count * share), mostCount, whole, home };
}

function lastResort({ body, parent, share, mostCalls }: Copy, { buckets }: Sampled): Claim {
  if (body.code) return unexplained(body.code.flow.calls);
  // A function without counts has no sites, and may have allocated everything in its frame itself.
  const objects = buckets.reduce((sum, { bytes }) => sum + bytes, 0) / ODDS.size.usual;
  if (!parent) return unexplained(objects, 1);
  const claim = unexplained(Math.min(objects, mostCalls) * share, ODDS.inlining.unknownCode);
  return body.constructs ? { ...claim, mostCount: mostCalls, emission: atMostOne(INSTANCE, 1) } : claim;
}

function isSurelyMade({ emission }: Claim, { emissions: [model] }: SiteModel): boolean {
  return emission.certainty !== undefined && emission.certainty === model?.certainty;
}

function addTo<Key>(sums: Map<Key, Amount>, key: Key, { objects, bytes }: Amount): void {
  const sum = sums.get(key) ?? { objects: 0, bytes: 0 };
  sums.set(key, { objects: sum.objects + objects, bytes: sum.bytes + bytes });
}
