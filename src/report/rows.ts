import { addUp, type Figures, groupsOf } from './lines';
import type { Profile, ProfileFile, Site } from './profile';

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

/** A row for each site. */
export function siteRows(profile: Profile): Row[] {
  const toRow = (file: ProfileFile, site: Site): Row => ({
    file: file.path,
    line: site.line,
    function: profile.functions[site.function]?.name ?? '',
    class: site.class,
    package: file.package,
    count: site.count,
    exact: site.exact,
    objects: site.objects,
    bytes: site.bytes,
    optimizedAway: site.optimizedAway,
    lineKnown: site.kind !== 'unplaced',
    ...(site.retainedBytes !== undefined && { retainedBytes: site.retainedBytes }),
  });
  return profile.files.flatMap((file) => file.sites.map((site) => toRow(file, site)));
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
