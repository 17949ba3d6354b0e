import { InputError } from './input-error';
import { pathInside, pathMatcher, shortPath, type PathPattern } from './paths';
import { GROUP_KEYS, groupRows, type GroupKey, type Keys, type Row } from './rows';
import { formatEvaluations } from './summary';
import { formatTable, type Column } from './table';
import { formatWhole } from './units';

export type ColumnName<Key extends GroupKey> = Key | 'count' | 'objects' | 'bytes';

interface Query<Key extends GroupKey> {
  rows: () => Row[];
  /** What `fromPwd` and `<PWD>` mean. */
  cwd: string;
  /** Whether `objects` and `bytes` are estimates. */
  sampled: boolean;
  filters: ((row: Row) => boolean)[];
  keys: readonly Key[];
  order?: 'count' | 'bytes';
}

const FIGURES = ['count', 'objects', 'bytes'] as const;

/**
 * A query on allocations. Each method returns a new query, and nothing is computed before `toArray`, `toJSON` or
 * `toText`. Filters apply first, in whatever order they were called.
 */
export class Allocations<Key extends GroupKey = GroupKey> {
  readonly #query: Query<Key>;

  private constructor(query: Query<Key>) {
    this.#query = query;
  }

  static of(source: Pick<Query<GroupKey>, 'rows' | 'cwd' | 'sampled'>): Allocations {
    return new Allocations({ ...source, filters: [], keys: GROUP_KEYS });
  }

  /** Keeps the files whose path contains the text, or matches the glob or regular expression. */
  from(pattern: PathPattern): Allocations<Key> {
    const matches = pathMatcher(pattern);
    return this.#filter(({ file }) => matches(file));
  }

  notFrom(pattern: PathPattern): Allocations<Key> {
    const matches = pathMatcher(pattern);
    return this.#filter(({ file }) => !matches(file));
  }

  /** Keeps the user's own files below the working directory, and none of `node_modules`. */
  fromPwd(): Allocations<Key> {
    return this.#filter(({ file }) => /^(?!(.*\/)?node_modules\/)./.test(pathInside(this.#query.cwd, file) ?? ''));
  }

  /** Keeps the rows that have all of these values. */
  where(conditions: Partial<Keys>): Allocations<Key> {
    const wanted = Object.entries(conditions) as [GroupKey, unknown][];
    checkNames(Object.keys(conditions), GROUP_KEYS, 'filter by');
    return this.#filter((row) => wanted.every(([key, value]) => row[key] === value));
  }

  /** Replaces any earlier grouping. With no keys, there is one row: the total. */
  groupBy<NewKey extends GroupKey = never>(...keys: NewKey[]): Allocations<NewKey> {
    checkNames(keys, GROUP_KEYS, 'group by');
    return new Allocations({ ...this.#query, keys: [...new Set(keys)] });
  }

  /** Most first. */
  sortByCount(): Allocations<Key> {
    return new Allocations({ ...this.#query, order: 'count' });
  }

  /** Most bytes first. */
  sortBySize(): Allocations<Key> {
    return new Allocations({ ...this.#query, order: 'bytes' });
  }

  toArray(): Row<Key>[] {
    const { rows, filters, keys, order } = this.#query;
    const grouped = groupRows(
      rows().filter((row) => filters.every((keep) => keep(row))),
      keys,
    );
    return order ? grouped.sort((a, b) => b[order] - a[order] || b.objects - a.objects || b.count - a.count) : grouped;
  }

  toJSON(): Row<Key>[] {
    return this.toArray();
  }

  /** A table of the group's keys and figures, or of `columns`, with at most `limit` rows. */
  toText({ columns, limit }: { columns?: readonly ColumnName<Key>[]; limit?: number } = {}): string {
    const available = [...this.#query.keys, ...FIGURES];
    checkNames(columns ?? [], available, 'show');
    const rows = this.toArray();
    const table = formatTable(
      rows.slice(0, limit),
      (columns ?? available).map((name) => this.#column(name)),
    );
    const hidden = rows.length - (limit ?? Infinity);
    return hidden > 0 ? `${table}\n… and ${formatWhole(hidden)} more` : table;
  }

  #filter(keep: (row: Row) => boolean): Allocations<Key> {
    return new Allocations({ ...this.#query, filters: [...this.#query.filters, keep] });
  }

  #column(name: ColumnName<Key>): Column<Row<Key>> {
    const { cwd, sampled } = this.#query;
    const cell = (partial: Row<Key>): string => {
      const row = partial as Row;
      if (name === 'count') return formatEvaluations(row.count, row.exact);
      if (name === 'objects' || name === 'bytes') return `${sampled ? '≈' : ''}${formatWhole(row[name as 'bytes'])}`;
      return name === 'file' ? shortPath(cwd, row.file) : String(row[name] ?? '(your code)');
    };
    return { title: name, cell, numeric: name === 'line' || (FIGURES as readonly string[]).includes(name) };
  }
}

function checkNames(names: readonly string[], known: readonly string[], verb: string): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`Cannot ${verb} "${unknown}". Choose from: ${known.join(', ')}.`);
}
