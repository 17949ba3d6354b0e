import { stringify } from 'csv-stringify/sync';

/** RFC 4180. Text that a spreadsheet would run as a formula, such as `@scope/name`, gets a leading `'`. */
export function toCsv(rows: readonly object[], columns: readonly string[]): string {
  return stringify([...rows], {
    header: true,
    columns: [...columns],
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
    cast: { boolean: String },
  });
}
