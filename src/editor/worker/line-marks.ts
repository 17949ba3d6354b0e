// A file's sites -> what each of its lines shows.
import type { Site } from '../../report/profile';
import { printable } from '../../report/table';
import { formatBytes, formatShare } from '../../report/units';
import { HEAT_SHARES, INEXACT, OPTIMIZED_AWAY, type FileMarks } from './protocol';

const MOST_NOTES = 5;
const NOTE_SHARE = 0.02;

interface Line {
  /** From 0. */
  line: number;
  sites: Site[];
  count: number;
  objects: number;
  bytes: number;
}

export function marksOf(sites: Site[], totalBytes: number): FileMarks {
  const lines = linesOf(sites);
  const share = ({ bytes }: Line): number => (totalBytes > 0 ? bytes / totalBytes : 0);
  const noted = lines.filter((line) => share(line) >= NOTE_SHARE).sort((a, b) => b.bytes - a.bytes);
  return {
    lines: Int32Array.from(lines, ({ line }) => line),
    counts: Float64Array.from(lines, ({ count }) => count),
    objects: Float64Array.from(lines, ({ objects }) => objects),
    heat: Uint8Array.from(lines, (line) => HEAT_SHARES.filter((least) => share(line) >= least).length),
    flags: Uint8Array.from(lines, flagsOf),
    notes: new Map(noted.slice(0, MOST_NOTES).map((line) => [line.line, noteOf(line, totalBytes)])),
  };
}

export function linesOf(sites: Site[]): Line[] {
  const lines = new Map<number, Line>();
  for (const site of sites) {
    if (site.count === 0 && site.bytes === 0) continue;
    const line = lines.get(site.line) ?? { line: site.line - 1, sites: [], count: 0, objects: 0, bytes: 0 };
    lines.set(site.line, line);
    line.sites.push(site);
    line.count += site.count;
    line.objects += site.objects;
    line.bytes += site.bytes;
  }
  return [...lines.values()].sort((a, b) => a.line - b.line);
}

function flagsOf({ sites }: Line): number {
  const isInexact = sites.some(({ count, exact }) => count > 0 && !exact);
  const isGone = sites.some((site) => site.optimizedAway) && sites.every((site) => site.optimizedAway || !site.bytes);
  return (isInexact ? INEXACT : 0) | (isGone ? OPTIMIZED_AWAY : 0);
}

function noteOf({ sites, bytes }: Line, totalBytes: number): string {
  const heaviest = sites.reduce((a, b) => (b.bytes > a.bytes ? b : a));
  const what = heaviest.kind === 'unplaced' ? 'somewhere in this function' : printable(heaviest.class).slice(0, 40);
  return `≈${formatBytes(bytes)} · ${formatShare(bytes, totalBytes)} · ${what}`;
}
