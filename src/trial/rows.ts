// A trial's results, as `--format json` has them, and in words.
import { formatWhole } from '../report/units';
import type { FilePosition } from './protocol';
import type { Evidence } from './verdicts';

export interface TrialRow extends FilePosition, Pick<Evidence, 'count' | 'verdict' | 'changedAt'> {
  /** Only where two of its values were told apart by identity. Then it has the place, or null where that is unknown. */
  comparedAt?: FilePosition | null;
  /** With `--fix`, for an unchanged literal. */
  fixed?: boolean;
  /** Why an unchanged literal is not hoisted. */
  reason?: string;
}

/** `3 unchanged, 1 changed, 0 not run`. */
export function tallyOf(rows: TrialRow[]): string {
  const words = ['unchanged', 'changed', 'not run'] as const;
  return words.map((word) => `${rows.filter(({ verdict }) => verdict === word).length} ${word}`).join(', ');
}

/** `where` words a place. It is evidence, so each sentence says of what. */
export function describeRow(
  row: TrialRow,
  noun: string,
  command: string,
  where: (place: FilePosition) => string,
): string {
  const { count, verdict, changedAt, comparedAt, reason } = row;
  const under = `under \`${command}\``;
  if (verdict === 'not run') return `This ${noun} did not run ${under}.`;
  if (verdict === 'changed') return `This ${noun} is changed ${changedAt ? `at ${where(changedAt)} ` : ''}${under}.`;
  const because = comparedAt ? `${reason} at ${where(comparedAt)}` : reason;
  const uses = `${formatWhole(count)} use${count === 1 ? '' : 's'}`;
  return `This ${noun} is unchanged in ${uses} ${under}.${because ? ` It is not hoisted, because ${because}.` : ''}`;
}
