import { isCounted, type SiteKind } from '../../../report/profile';
import type { Amount } from '../fit';
import type { SiteBytes } from '../site-bytes';
import type { SiteModel } from '../model/emission';
import type { SiteFigures } from './profile-builder';

/** A site can be called optimized away only if at least this many samples were expected for it. */
const SAMPLES_TO_TELL = 30;
/**
 * The share of its expected bytes that an optimized-away site may have: it allocates until V8 optimizes its function.
 */
const WARM_UP_SHARE = 0.1;
const KIND_OF_CLASS: Record<string, SiteKind> = { Number: 'number', '(iterator)': 'iterator', Promise: 'promise' };

/** The profile's sites for one model: its own, and a hidden one for each other class that it made. */
export function siteFigures(
  site: SiteModel,
  fit: SiteBytes | undefined,
  interval: number,
  isBuiltin: boolean,
): Omit<SiteFigures, 'function'>[] {
  const classes = new Map<string, Amount>();
  for (const [emission, { objects, bytes }] of fit?.amounts ?? []) {
    const made = emission.class ?? site.class;
    const sum = classes.get(made) ?? { objects: 0, bytes: 0 };
    if (bytes > 0) classes.set(made, { objects: sum.objects + objects, bytes: sum.bytes + bytes });
  }
  const ownClass = site.eitherClass ? mergeClasses(classes, site.class) : site.class;
  const own = classes.get(ownClass) ?? { objects: 0, bytes: 0 };
  const figures = [...classes].map(([made, amount]) => ({
    kind: made === ownClass ? site.kind : (KIND_OF_CLASS[made] ?? 'hidden'),
    class: made,
    count: 0,
    exact: true,
    ...amount,
    optimizedAway: false,
  }));
  if (site.doubtful && !isBuiltin) return figures.map((figure) => ({ ...figure, kind: 'hidden' }));
  if (!isCounted(site.kind)) return figures;

  const expected = site.count * (site.removable ?? 0);
  // Bytes that went to another site on a guess may have been this one's.
  const mostBytes = (): number => Math.max(own.bytes, fit?.inDoubt() ?? 0);
  const optimizedAway = site.exact && expected >= SAMPLES_TO_TELL * interval && mostBytes() < WARM_UP_SHARE * expected;
  const counted = { kind: site.kind, class: ownClass, count: site.count, exact: site.exact, ...own, optimizedAway };
  return [counted, ...figures.filter((other) => other.class !== ownClass)];
}

/** Puts everything under the heaviest class, and returns that class. */
function mergeClasses(classes: Map<string, Amount>, otherwise: string): string {
  const [heaviest, ...rest] = [...classes].sort(([, a], [, b]) => b.bytes - a.bytes);
  if (!heaviest) return otherwise;
  for (const [made, { objects, bytes }] of rest) {
    heaviest[1].objects += objects;
    heaviest[1].bytes += bytes;
    classes.delete(made);
  }
  return heaviest[0];
}
