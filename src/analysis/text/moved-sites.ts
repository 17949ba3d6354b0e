import { firstIndex } from '../collections';
import type { Edit, MeasuredSite } from '../finding';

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
  const move = (oldLine: number, column: number): { line: number; column: number } | undefined => {
    const offset = (oldLines[oldLine - 1] ?? before.length) + column - 1;
    const next = firstIndex(edits, ({ end }) => end > offset);
    if ((edits[next]?.start ?? Infinity) <= offset) return undefined;
    const moved = offset + shifts[next]!;
    const line = firstIndex(newLines, (start) => start > moved);
    return { line, column: moved - (newLines[line - 1] ?? 0) + 1 };
  };
  return sites.flatMap((site) => {
    const [start, name] = [move(site.line, site.column), move(site.line, site.nameColumn ?? site.column)];
    if (!name) return [];
    // A call stays when its receiver is replaced, and is then known by its name alone.
    return [{ ...site, ...(start?.line === name.line ? start : name), nameColumn: site.nameColumn && name.column }];
  });
}

export function lineStarts(text: string): number[] {
  const breaks = [...text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)];
  return [text.startsWith('\uFEFF') ? 1 : 0, ...breaks.map((match) => match.index + match[0].length)];
}
