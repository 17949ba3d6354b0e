import { pathInside } from '../system/paths';
import { CALLS_CLASS } from './charges';
import { InputError } from './input-error';
import { aliasPath, pathMatcher, shortPath, type PathPattern } from './paths';
import { perRequest } from './per-request';
import { isOwn, type Profile } from './profile';
import { GROUP_KEYS, groupRows, siteRows, type GroupKey, type Keys, type Row } from './rows';
import { formatEvaluations, inexactSign } from './summary';
import { formatTable, type Column } from './table';
import { formatAmount, formatWhole } from './units';

export type ColumnName<Key extends GroupKey> = Key | (typeof FIGURES)[number];

interface Query<Key extends GroupKey> {
  rows: () => Row[];
  /** Where the rows are those of a profile. */
  profile?: Profile;
  /** What `fromPwd` and `<PWD>` mean. */
  cwd: string;
  /** Whether `objects` and `bytes` are estimates. */
  sampled: boolean;
  filters: ((row: Row) => boolean)[];
  keys: readonly Key[];
  order?: (row: Row<never>) => number;
  leastCount?: number;
  aliased?: boolean;
  onlyBytes?: boolean;
}

interface TextOptions<Key extends GroupKey> {
  columns?: readonly ColumnName<Key>[];
  limit?: number;
  /** Gives the text of a last column, `source`. */
  sourceOf?: ((row: Row<Key>) => string) | undefined;
}

type Results<Key extends GroupKey, OnlyBytes extends boolean> = OnlyBytes extends true ? number[] : Row<Key>[];

const UNKNOWN_LINE_NOTE = '~ The exact line is unknown. This is the first line of the function, or else of the file.';
const FIGURES = ['count', 'objects', 'bytes', 'externalBytes', 'calledBytes', 'retainedBytes'] as const;

const sizeOf = ({ bytes, externalBytes = 0 }: Row<never>): number => bytes + externalBytes;

/**
 * A query on allocations. Each method returns a new query, and nothing is computed before `toArray`, `toJSON` or
 * `toText`. Filters apply first, in whatever order they were called.
 */
export class Allocations<Key extends GroupKey = GroupKey, OnlyBytes extends boolean = false> {
  private readonly query: Query<Key>;

  private constructor(query: Query<Key>) {
    this.query = query;
  }

  static of(source: Pick<Query<GroupKey>, 'rows' | 'profile' | 'cwd' | 'sampled'>): Allocations {
    return new Allocations({ ...source, filters: [], keys: GROUP_KEYS });
  }

  static ofProfile(profile: Profile, cwd: string): Allocations {
    return Allocations.of({ rows: () => siteRows(profile), profile, cwd, sampled: true });
  }

  /** Keeps the files whose path contains the text, or matches the glob or regular expression. */
  from(pattern: PathPattern): Allocations<Key, OnlyBytes> {
    const matches = pathMatcher(pattern);
    return this.filter(({ file }) => matches(file));
  }

  notFrom(pattern: PathPattern): Allocations<Key, OnlyBytes> {
    const matches = pathMatcher(pattern);
    return this.filter(({ file }) => !matches(file));
  }

  /** Keeps the user's own files below the working directory, and none of `node_modules`. */
  fromPwd(): Allocations<Key, OnlyBytes> {
    return this.filter(({ file }) => /^(?!(.*\/)?node_modules\/)./.test(pathInside(this.query.cwd, file) ?? ''));
  }

  /** Keeps the user's own code, wherever it is: all that is in no package. */
  mine(): Allocations<Key, OnlyBytes> {
    return this.filter((row) => isOwn({ ...row, path: row.file }));
  }

  notMine(): Allocations<Key, OnlyBytes> {
    return this.filter((row) => !isOwn({ ...row, path: row.file }));
  }

  /** Divides each figure by the number of HTTP requests that the run served. */
  perRequest(): Allocations<Key, OnlyBytes> {
    const { profile } = this.query;
    if (!profile)
      throw new InputError('A trace does not count requests. Profile the server to get figures per request.');
    const divided = perRequest(profile);
    return new Allocations({ ...this.query, rows: () => siteRows(divided) });
  }

  /** Keeps the rows that have all of these values. */
  where(conditions: Partial<Keys>): Allocations<Key, OnlyBytes> {
    const wanted = Object.entries(conditions) as [GroupKey, unknown][];
    checkNames(Object.keys(conditions), GROUP_KEYS, 'filter by');
    return this.filter((row) => wanted.every(([key, value]) => row[key] === value));
  }

  /** Replaces any earlier grouping. With no keys, there is one row: the total. */
  groupBy<NewKey extends GroupKey = never>(...keys: NewKey[]): Allocations<NewKey, OnlyBytes> {
    checkNames(keys, GROUP_KEYS, 'group by');
    return new Allocations({ ...this.query, keys: [...new Set(keys)] });
  }

  /** Most first. */
  sortByCount(): Allocations<Key, OnlyBytes> {
    return new Allocations({ ...this.query, order: ({ count }) => count });
  }

  /** Most bytes first, those outside the heap included. */
  sortBySize(): Allocations<Key, OnlyBytes> {
    return new Allocations({ ...this.query, order: sizeOf });
  }

  /** The same, with `calledBytes`. */
  sortByCost(): Allocations<Key, OnlyBytes> {
    return new Allocations({ ...this.query, order: (row) => sizeOf(row) + (row.calledBytes ?? 0) });
  }

  /** Most retained bytes first, for a run with `--retained`. */
  sortByRetained(): Allocations<Key, OnlyBytes> {
    return new Allocations({ ...this.query, order: ({ retainedBytes = 0 }) => retainedBytes });
  }

  /** Keeps the groups whose `count` is at least this. */
  atLeast(count: number): Allocations<Key, OnlyBytes> {
    if (typeof count !== 'number' || !(count >= 0))
      throw new InputError(`atLeast needs a number from 0 up, not ${String(count)}.`);
    return new Allocations({ ...this.query, leastCount: Math.max(count, this.query.leastCount ?? 0) });
  }

  /** Turns each row into its number of bytes. */
  bytes(): Allocations<Key, true> {
    return new Allocations({ ...this.query, onlyBytes: true });
  }

  /** Writes files as `<PWD>/src/a.js` and `<pkg:name>/lib/b.js`. Filters still see the real paths. */
  aliasPaths(): Allocations<Key, OnlyBytes> {
    return new Allocations({ ...this.query, aliased: true });
  }

  toArray(): Results<Key, OnlyBytes> {
    const rows = this.rows();
    return (this.query.onlyBytes ? rows.map(({ bytes }) => bytes) : rows) as Results<Key, OnlyBytes>;
  }

  toJSON(): Results<Key, OnlyBytes> {
    return this.toArray();
  }

  /** A table of the group's keys and figures, or of `columns`, with at most `limit` rows. */
  toText({ columns, limit, sourceOf }: TextOptions<Key> = {}): string {
    const { keys, onlyBytes } = this.query;
    const rows = this.rows();
    const figures = FIGURES.filter((name) => name !== 'retainedBytes' || rows[0]?.retainedBytes !== undefined);
    checkNames(columns ?? [], [...keys, ...figures], 'show');
    const shown = rows.slice(0, limit);
    const usual = figures.filter((name) => !/^(external|called)/.test(name) || shown.some((row) => row[name]));
    const names: readonly ColumnName<Key>[] = columns ?? [...keys, ...(onlyBytes ? (['bytes'] as const) : usual)];
    const source = sourceOf ? [{ title: 'source', cell: sourceOf }] : [];
    const lines = [formatTable(shown, [...names.map((name) => this.column(name)), ...source])];
    if (rows.length > shown.length) lines.push(`… and ${formatWhole(rows.length - shown.length)} more`);
    if ((names as string[]).includes('line') && shown.some(({ lineKnown }) => !lineKnown))
      lines.push(UNKNOWN_LINE_NOTE);
    return lines.join('\n');
  }

  private rows(): Row<Key>[] {
    const { rows, filters, keys, order, leastCount = 0, aliased, cwd } = this.query;
    // What a call allocates is of many classes, which its callee's rows have.
    const hasCalls = !(keys as readonly GroupKey[]).includes('class');
    const kept = rows().filter((row) => (hasCalls || row.class !== CALLS_CLASS) && filters.every((keep) => keep(row)));
    const named = aliased ? kept.map((row) => ({ ...row, file: aliasPath(cwd, row.file) })) : kept;
    const groups = groupRows(named, keys).filter(({ count }) => count >= leastCount);
    return order ? groups.sort((a, b) => order(b) - order(a) || b.objects - a.objects || b.count - a.count) : groups;
  }

  private filter(keep: (row: Row) => boolean): Allocations<Key, OnlyBytes> {
    return new Allocations({ ...this.query, filters: [...this.query.filters, keep] });
  }

  private column(name: ColumnName<Key>): Column<Row<Key>> {
    const { cwd, sampled, profile } = this.query;
    const cell = (partial: Row<Key>): string => {
      const row = partial as Row;
      if (name === 'count') return formatEvaluations(row.count, row.exact, inexactSign(profile?.run));
      if (name === 'externalBytes') return row.externalBytes === undefined ? '?' : formatEvaluations(row.externalBytes);
      if (name === 'calledBytes' && !row.calledBytes) return '-';
      if ((FIGURES as readonly string[]).includes(name))
        return `${sampled ? '≈' : ''}${formatAmount(row[name as 'bytes'])}`;
      if (name === 'line') return `${row.lineKnown ? '' : '~'}${row.line}`;
      return name === 'file' ? shortPath(cwd, row.file) : String(row[name as GroupKey] ?? '(your code)');
    };
    return { title: name, cell, numeric: name === 'line' || (FIGURES as readonly string[]).includes(name) };
  }
}

function checkNames(names: readonly string[], known: readonly string[], verb: string): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`Cannot ${verb} "${unknown}". Choose from: ${known.join(', ')}.`);
}
