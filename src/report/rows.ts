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

export interface Figures {
  /** Times the allocating expressions were evaluated. */
  count: number;
  /** False where `count` is an upper bound. */
  exact: boolean;
  /** Heap objects, hidden ones included. */
  objects: number;
  bytes: number;
  /** Still alive at the end, where that was recorded. */
  retainedBytes?: number;
  /** V8 removed every counted allocation here. */
  optimizedAway: boolean;
  /** False where most of the bytes are known only to be in the function that starts on `line`. */
  lineKnown: boolean;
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
  const groups = new Map<string, Row<Key>>();
  const unplaced = new Map<Row<Key>, number>();
  for (const row of rows) {
    const id = JSON.stringify(keys.map((key) => row[key]));
    let group = groups.get(id);
    if (!group) {
      const own = Object.fromEntries(keys.map((key) => [key, row[key]])) as unknown as Pick<Keys, Key>;
      group = { ...own, count: 0, objects: 0, bytes: 0, exact: true, optimizedAway: false, lineKnown: true };
      groups.set(id, group);
    }
    if (row.count > 0) group.optimizedAway = row.optimizedAway && (group.optimizedAway || group.count === 0);
    group.count += row.count;
    group.objects += row.objects;
    group.bytes += row.bytes;
    if (row.retainedBytes !== undefined) group.retainedBytes = (group.retainedBytes ?? 0) + row.retainedBytes;
    group.exact &&= row.exact;
    if (!row.lineKnown) unplaced.set(group, (unplaced.get(group) ?? 0) + row.bytes);
  }
  for (const [group, bytes] of unplaced) group.lineKnown = bytes <= group.bytes / 2;
  return [...groups.values()];
}

export function totalBytes({ files }: Profile): number {
  return files.reduce((total, { sites }) => sites.reduce((sum, { bytes }) => sum + bytes, total), 0);
}
