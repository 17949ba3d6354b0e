// Where findings stand once a formatter has been over their text. It changes only white space and punctuation, so a
// place is found again by the number of other characters before it.
import type { Finding, Span } from '../../analysis';
import { firstIndex } from '../../analysis/collections';
import { lineStarts } from '../../analysis/text/moved-sites';

const KEPT = /[^\s,;()|'"\\]/g;

export function reformatted(findings: Finding[], before: string, after: string): Finding[] {
  if (before === after || findings.length === 0) return findings;
  const [from, to] = [before, after].map((text) => Array.from(text.matchAll(KEPT), ({ index }) => index)) as [
    number[],
    number[],
  ];
  const lines = lineStarts(after);
  const position = (offset: number): [line: number, column: number] => {
    const line = firstIndex(lines, (start) => start > offset);
    return [line, offset - lines[line - 1]! + 1];
  };
  const moved = (span: Span): Span => {
    const first = firstIndex(from, (offset) => offset >= span.start);
    const last = firstIndex(from, (offset) => offset >= span.end) - 1;
    const start = (to[first] ?? after.length) - (from[first]! - span.start);
    const end = Math.max(start, (to[last] ?? after.length) + (span.end - from[last]!));
    const [[line, column], [endLine, endColumn]] = [position(start), position(end)];
    return { start, end, line, column, endLine, endColumn };
  };
  return findings.map((finding) => {
    const { refusal } = finding;
    return { ...finding, ...moved(finding), refusal: refusal && { ...refusal, ...moved(refusal) } };
  });
}
