import type { Finding } from '../../analysis';
import { printable } from '../../report/printable';
import { formatBytes, formatWhole } from '../../report/units';

export interface FileFinding extends Finding {
  file: string;
}

export function formatJson(findings: FileFinding[]): string {
  const rows = findings.map((finding) => {
    const { file, line, column, endLine, endColumn, rule, severity, fixes, cost, refusal } = finding;
    return {
      file,
      line,
      column,
      endLine,
      endColumn,
      rule,
      severity,
      message: messageOf(finding),
      fixable: fixes.length > 0,
      ...cost,
      refusal: refusal && { reason: refusal.reason, line: refusal.line, column: refusal.column },
    };
  });
  return `${JSON.stringify(rows, null, 2)}\n`;
}

export function formatText(findings: FileFinding[], files: number, fixed: number): string {
  const lines = findings.map((finding) => {
    const { file, line, column, severity, rule } = finding;
    return printable(`${file}:${line}:${column}  ${severity}  ${messageOf(finding)}  ${rule}`);
  });
  const fixable = findings.filter(({ fixes }) => fixes.length > 0).length;
  const summary = [
    fixed > 0 ? `Fixed ${counted(fixed, 'finding')}.` : '',
    `${findings.length > 0 ? counted(findings.length, 'finding') : 'No findings'}${fixed > 0 ? ' left' : ''} in ${counted(files, 'file')}.`,
    fixable > 0 ? `--fix fixes ${formatWhole(fixable)}.` : '',
  ];
  return [...lines, ...(lines.length > 0 ? [''] : []), summary.filter(Boolean).join(' '), ''].join('\n');
}

export function messageOf({ message, cost, refusal }: Finding): string {
  const times = cost?.count ? `${counted(cost.count, 'time')}, ` : '';
  const measured = cost ? ` Measured: ${times}≈${formatBytes(cost.bytes)}.` : '';
  return message + measured + (refusal ? ` No fix, because ${refusal.reason} (line ${refusal.line}).` : '');
}

function counted(count: number, noun: string): string {
  return `${formatWhole(count)} ${noun}${count === 1 ? '' : 's'}`;
}
