// A diff and budgets, for a terminal or for a pull request.
import type { BudgetResult } from './budgets';
import type { Change, Diff } from './diff';
import { shortPath } from './paths';
import { formatMarkdownTable, formatTable, type Column } from './table';
import { formatBytes, formatChange, formatRise, formatWhole } from './units';

export type Markup = 'text' | 'markdown';

const MOST_CHANGES = 15;
const STATUS = { ok: 'ok', warn: 'warning', fail: 'FAILED', unmatched: 'FAILED: no file that ran has this path' };

/** Paths are shown from the first of `folders` that holds them. */
export function formatDiff(diff: Diff, maxIncrease: number, folders: string[], markup: Markup): string {
  const { beforeBytes, afterBytes, noiseBytes, changes } = diff;
  const limit = `the allowed ${Number((100 * maxIncrease).toFixed(2))}%`;
  const rise = afterBytes - beforeBytes;
  let verdict = rise < 0 ? 'Less was allocated' : `More was allocated, within ${limit}`;
  if (Math.abs(rise) <= noiseBytes) verdict = 'No change in the total beyond sampling noise';
  if (diff.regression) verdict = `Regression: more was allocated than ${limit}`;

  const columns: Column<Change>[] = [
    { title: 'change', numeric: true, cell: ({ bytes }) => formatChange(bytes) },
    { title: 'before', numeric: true, cell: ({ before }) => (before ? `≈${formatBytes(before.bytes)}` : '-') },
    { title: 'after', numeric: true, cell: ({ after }) => (after ? `≈${formatBytes(after.bytes)}` : '-') },
    {
      title: 'line',
      cell: ({ file, line, after }) =>
        `${folders.reduce((path, folder) => shortPath(folder, path), file)}:${line}${after ? '' : ' (gone)'}`,
    },
    { title: 'what', cell: (change) => `${change.class}: ${change.text || change.function}` },
  ];
  const section = (title: string, own: Change[]): string[] => {
    const more = own.length > MOST_CHANGES ? [`… and ${own.length - MOST_CHANGES} more`] : [];
    return own.length === 0
      ? []
      : [heading(title, markup), table(own.slice(0, MOST_CHANGES), columns, markup), ...more];
  };
  return [
    `${heading(`${verdict}.`, markup)} ≈${formatBytes(beforeBytes)} before, ≈${formatBytes(afterBytes)} after (${formatRise(beforeBytes, afterBytes)}; noise is ±${formatBytes(noiseBytes)}).`,
    ...section(
      'Grew',
      changes.filter(({ bytes }) => bytes > 0),
    ),
    ...section(
      'Shrank',
      changes.filter(({ bytes }) => bytes < 0),
    ),
    ...diff.warnings.map((warning) => `Note: ${warning}`),
  ].join('\n\n');
}

export function formatBudgets(results: BudgetResult[], markup: Markup): string {
  const level = (name: 'actual' | 'warn' | 'fail'): Column<BudgetResult> => ({
    title: name,
    numeric: true,
    cell: ({ figure, [name]: value }) => {
      if (value === undefined) return '-';
      return (
        (name === 'actual' && figure !== 'count' ? '≈' : '') +
        (figure === 'bytes' ? formatBytes(value) : formatWhole(value))
      );
    },
  });
  const columns: Column<BudgetResult>[] = [
    { title: 'path', cell: ({ path }) => path ?? '(the whole run)' },
    { title: 'figure', cell: ({ figure }) => figure },
    ...(['actual', 'warn', 'fail'] as const).map(level),
    { title: 'status', cell: ({ status }) => STATUS[status] },
  ];
  return `${heading('Budgets', markup)}\n\n${table(results, columns, markup)}`;
}

function heading(text: string, markup: Markup): string {
  return markup === 'markdown' ? `**${text}**` : text;
}

function table<Item>(items: Item[], columns: Column<Item>[], markup: Markup): string {
  return markup === 'markdown' ? formatMarkdownTable(items, columns) : formatTable(items, columns);
}
