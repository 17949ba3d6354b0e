import path from 'node:path';
import type { Profile, Site } from '../../src/report/profile';

/** An amount for each `file:line`. */
export type Lines = Map<string, number>;

export function lineKey(file: string, line: number): string {
  return `${file}:${line}`;
}

export function addTo(lines: Lines, key: string, amount: number): void {
  lines.set(key, (lines.get(key) ?? 0) + amount);
}

export function linesOf({ files }: Pick<Profile, 'files'>, figure: 'objects' | 'bytes'): Lines {
  return sumBy(files, figure, ({ line }) => line);
}

/** What a profiler that knows only functions shows: all of a function's objects on its first line. */
export function functionLinesOf({ files, functions }: Pick<Profile, 'files' | 'functions'>): Lines {
  return sumBy(files, 'objects', (site) => functions[site.function]?.line ?? 0);
}

/** Each line's share of the whole, leaving out Node's own modules and evaluated text, which have no file. */
export function sharesOf(lines: Lines): Lines {
  const inFiles = [...lines].filter(([key]) => path.isAbsolute(key));
  const total = inFiles.reduce((sum, [, amount]) => sum + amount, 0);
  return new Map(inFiles.map(([key, amount]) => [key, amount / total]));
}

/** The share that both put on the same line. */
export function overlap(first: Lines, second: Lines): number {
  const others = sharesOf(second);
  return [...sharesOf(first)].reduce((sum, [key, share]) => sum + Math.min(share, others.get(key) ?? 0), 0);
}

function sumBy(files: Profile['files'], figure: 'objects' | 'bytes', lineOf: (site: Site) => number): Lines {
  const lines: Lines = new Map();
  for (const file of files) for (const site of file.sites) addTo(lines, lineKey(file.path, lineOf(site)), site[figure]);
  return lines;
}
