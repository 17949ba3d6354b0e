import { firstIndex } from './collections';
import type { Edit, MeasuredSite } from './finding';

/** Where measured sites stand once `edits` have turned `before` into `after`. Sites in replaced text are dropped. */
export function movedSites(
  before: string,
  after: string,
  edits: readonly Edit[],
  sites: readonly MeasuredSite[],
): MeasuredSite[] {
  const [oldLines, newLines] = [lineStarts(before), lineStarts(after)];
  const shifts = [0];
  for (const { start, end, text } of edits) shifts.push(shifts.at(-1)! + text.length - (end - start));
  return sites.flatMap((site) => {
    const offset = (oldLines[site.line - 1] ?? before.length) + site.column - 1;
    const next = firstIndex(edits, ({ end }) => end > offset);
    if ((edits[next]?.start ?? Infinity) <= offset) return [];
    const moved = offset + shifts[next]!;
    const line = firstIndex(newLines, (start) => start > moved);
    return [{ ...site, line, column: moved - (newLines[line - 1] ?? 0) + 1 }];
  });
}

export function lineStarts(text: string): number[] {
  const breaks = [...text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)];
  return [text.startsWith('\uFEFF') ? 1 : 0, ...breaks.map((match) => match.index + match[0].length)];
}
