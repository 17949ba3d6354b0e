import { chargesOf, isCall, type Charge } from './charges';
import { addUp, type Figures, groupsOf } from './lines';
import type { Profile, ProfileFile } from './profile';

export const GROUP_KEYS = ['file', 'line', 'function', 'class', 'package'] as const;
export type GroupKey = (typeof GROUP_KEYS)[number];

export interface Keys {
  file: string;
  line: number;
  function: string;
  class: string;
  /** Null for the user's own code. */
  package: string | null;
}

export type Row<Key extends GroupKey = GroupKey> = Pick<Keys, Key> & Figures;

/** A row for each site, and one of `CALLS_CLASS` for each call from the user's code into a library. */
export function siteRows(profile: Profile): Row[] {
  const toRow = (file: ProfileFile, site: Charge): Row => ({
    file: file.path,
    line: site.line,
    function: profile.functions[site.function]?.name ?? '',
    class: site.class,
    package: file.package,
    count: site.count,
    exact: site.exact,
    objects: site.objects,
    bytes: site.isExternal || isCall(site) ? 0 : site.bytes,
    ...(profile.run.external && file.counts !== 'coverage' && { externalBytes: site.isExternal ? site.bytes : 0 }),
    calledBytes: isCall(site) ? site.bytes : 0,
    optimizedAway: site.optimizedAway,
    lineKnown: site.kind !== 'unplaced',
    ...(site.retainedBytes !== undefined && { retainedBytes: site.retainedBytes }),
  });
  return chargesOf(profile).flatMap((charges, at) => charges.map((charge) => toRow(profile.files[at]!, charge)));
}

/** Adds up the rows that agree on `keys`, in the order of their first appearance. */
export function groupRows<Key extends GroupKey>(rows: readonly Row[], keys: readonly Key[]): Row<Key>[] {
  return groupsOf(rows, (row) => JSON.stringify(keys.map((key) => row[key]))).map((group) => ({
    ...(Object.fromEntries(keys.map((key) => [key, group[0]![key]])) as unknown as Pick<Keys, Key>),
    ...addUp(group),
  }));
}

export function totalBytes({ files }: Profile): number {
  return files.reduce((total, { sites }) => sites.reduce((sum, { bytes }) => sum + bytes, total), 0);
}

export function totalExternalBytes({ files }: Profile): number {
  return files.reduce((total, { sites }) => sites.reduce((sum, site) => sum + (site.externalBytes ?? 0), total), 0);
}

/** In the heap and outside it. A line's share of the run is of this. */
export function allBytes(profile: Profile): number {
  return totalBytes(profile) + totalExternalBytes(profile);
}
