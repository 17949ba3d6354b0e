// A diff and budgets, for a terminal or for a pull request.
import { isInBytes, type BudgetResult } from './budgets';
import { riseOf, type Change, type Diff } from './diff';
import { shortPath } from './paths';
import { formatMarkdownTable, formatTable, type Column } from './table';
import { formatAmount, formatBytes, formatChange, formatRise } from './units';

export type Markup = 'text' | 'markdown';

const MOST_CHANGES = 15;
const STATUS = {
  ok: 'ok',
  warn: 'warning',
  fail: 'FAILED',
  unmatched: 'FAILED: no file that ran has this path',
  unmeasured: 'FAILED: the run served no request, or did not measure this',
};

/** Paths are shown from the first of `folders` that holds them. */
export function formatDiff(diff: Diff, maxIncrease: number, folders: string[], markup: Markup, per?: string): string {
  const { beforeBytes, afterBytes, beforeExternalBytes = 0, afterExternalBytes = 0, noiseBytes, changes } = diff;
  const each = per === undefined ? '' : ` per ${per}`;
  const outside = `Outside the heap: ${formatBytes(beforeExternalBytes)} before, ${formatBytes(afterExternalBytes)} after (${formatRise(beforeExternalBytes, afterExternalBytes)}).`;
  const size = (line: Change['before'], { externalBytes }: Change): string =>
    line ? `≈${formatBytes(line.bytes + (externalBytes === undefined ? 0 : (line.externalBytes ?? 0)))}` : '-';
  const limit = `the allowed ${Number((100 * maxIncrease).toFixed(2))}%`;
  const rise = afterBytes + afterExternalBytes - beforeBytes - beforeExternalBytes;
  let verdict = rise < 0 ? 'Less was allocated' : `More was allocated, within ${limit}`;
  if (Math.abs(rise) <= noiseBytes) verdict = 'No change in the total beyond sampling noise';
  if (diff.regression) verdict = `Regression: more was allocated than ${limit}`;

  const columns: Column<Change>[] = [
    { title: 'change', numeric: true, cell: (change) => formatChange(riseOf(change)) },
    { title: 'before', numeric: true, cell: (change) => size(change.before, change) },
    { title: 'after', numeric: true, cell: (change) => size(change.after, change) },
    {
      title: 'line',
      cell: ({ file, line, after }) =>
        `${folders.reduce((path, folder) => shortPath(folder, path), file)}:${line}${after ? '' : ' (gone)'}`,
    },
    {
      title: 'what',
      cell: (change) =>
        `${change.class}${Math.abs(change.externalBytes ?? 0) > Math.abs(change.bytes) ? ', outside the heap' : ''}: ${change.text || change.function}`,
    },
  ];
  const section = (title: string, own: Change[]): string[] => {
    const more = own.length > MOST_CHANGES ? [`… and ${own.length - MOST_CHANGES} more`] : [];
    return own.length === 0
      ? []
      : [heading(title, markup), table(own.slice(0, MOST_CHANGES), columns, markup), ...more];
  };
  return [
    `${heading(`${verdict}.`, markup)} ≈${formatBytes(beforeBytes)}${each} before, ≈${formatBytes(afterBytes)} after (${formatRise(beforeBytes, afterBytes)}; noise is ±${formatBytes(noiseBytes)}).`,
    ...(beforeExternalBytes + afterExternalBytes > 0 ? [outside] : []),
    ...section(
      'Grew',
      changes.filter((change) => riseOf(change) > 0),
    ),
    ...section(
      'Shrank',
      changes.filter((change) => riseOf(change) < 0),
    ),
    ...diff.warnings.map((warning) => `Note: ${warning}`),
  ].join('\n\n');
}

export function formatBudgets(results: BudgetResult[], markup: Markup): string {
  const level = (name: 'actual' | 'warn' | 'fail'): Column<BudgetResult> => ({
    title: name,
    numeric: true,
    cell: ({ figure, status, [name]: value }) => {
      if (value === undefined || (name === 'actual' && status === 'unmeasured')) return '-';
      const isSampled = name === 'actual' && figure !== 'count' && figure !== 'externalBytes';
      return (
        (isSampled ? '≈' : '') +
        (isInBytes(figure)
          ? formatBytes(value)
          : value < 10 || value >= 1000
            ? formatAmount(value)
            : String(Number(value.toFixed(2))))
      );
    },
  });
  const outside: Column<BudgetResult> = {
    title: 'outside the heap',
    numeric: true,
    cell: ({ externalBytes }) => (externalBytes ? formatBytes(externalBytes) : '-'),
  };
  const columns: Column<BudgetResult>[] = [
    { title: 'path', cell: ({ path }) => path ?? '(the whole run)' },
    { title: 'figure', cell: ({ figure, per }) => (per ? `${figure} per ${per}` : figure) },
    ...(['actual', 'warn', 'fail'] as const).map(level),
    ...(results.some(({ externalBytes }) => externalBytes) ? [outside] : []),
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
