import { printable } from './printable';

export interface Column<Item> {
  title: string;
  cell: (item: Item) => string;
  /** Numbers are aligned to the right. */
  numeric?: boolean;
}

/** A plain-text table with a line of titles. */
export function formatTable<Item>(items: readonly Item[], columns: readonly Column<Item>[]): string {
  const lines = [
    columns.map(({ title }) => title),
    ...items.map((item) => columns.map(({ cell }) => printable(cell(item)))),
  ];
  const widths = columns.map((_, at) => lines.reduce((widest, cells) => Math.max(widest, cells[at]?.length ?? 0), 0));
  const pad = (cell: string, at: number): string =>
    columns[at]?.numeric ? cell.padStart(widths[at] ?? 0) : cell.padEnd(widths[at] ?? 0);
  return lines.map((cells) => cells.map(pad).join('  ').trimEnd()).join('\n');
}

/** The same table for a pull request. Cells that are not numbers are set as code, so that they stay text. */
export function formatMarkdownTable<Item>(items: readonly Item[], columns: readonly Column<Item>[]): string {
  const row = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return [
    row(columns.map(({ title }) => title)),
    row(columns.map(({ numeric }) => (numeric ? '--:' : '---'))),
    ...items.map((item) =>
      row(columns.map(({ cell, numeric }) => (numeric ? cell(item) : markdownCode(cell(item)).replaceAll('|', '\\|')))),
    ),
  ].join('\n');
}

export function markdownCode(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  const pad = longest > 0 ? ' ' : '';
  return text === '' ? '' : fence + pad + printable(text) + pad + fence;
}
