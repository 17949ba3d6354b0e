// Runs in the worker: a trial's verdicts as findings, in place of those that could only say that a value escapes.
import { escapingIn, type Finding } from '../../analysis';
import type { FilePosition } from '../../trial/protocol';
import { describeRow } from '../../trial/rows';
import { fileName } from '../file-name';
import { withConfig } from '../findings/configured';
import type { SourceRequest, TrialResult } from '../worker/protocol';

export function withTrial(
  findings: Finding[],
  { text, options }: SourceRequest,
  { command, rows }: TrialResult,
): Finding[] {
  const settings = findings.some(({ rule }) => rule === 'config') ? undefined : withConfig(options);
  const found = settings && escapingIn(text, settings);
  const where = ({ file, line }: FilePosition): string => `${fileName(file)}:${line}`;
  const tried = (found && 'literals' in found ? found.literals : []).flatMap((literal): Finding[] => {
    const { start, end, line, column, endLine, endColumn, rule, noun, fix } = literal;
    const row = rows.find((other) => other.line === line && other.column === column);
    if (!row || row.verdict === 'not run') return [];
    const isHoistable = row.verdict === 'unchanged' && row.reason === undefined;
    const at = row.changedAt ?? row.comparedAt;
    const caveat = isHoistable ? ' This is evidence, not proof.' : '';
    return [
      {
        ...{ start, end, line, column, endLine, endColumn, rule },
        message: describeRow(row, noun, command, where) + caveat,
        severity: 'info',
        fixes: isHoistable && fix ? [fix] : [],
        cost: findings.find((finding) => finding.start === start)?.cost,
        ...(at && { related: { ...at, message: row.changedAt ? 'it is changed here' : 'it is compared here' } }),
      },
    ];
  });
  return [
    ...findings.filter((finding) => !finding.isForTrial || !tried.some(({ start }) => start === finding.start)),
    ...tried,
  ];
}
