// What the analysis is told of a profile: each file's sites, and what each of its calls cost.
import { siteCharge } from './charges';
import type { Profile, Site } from './profile';

export type Measured = Pick<Site, 'line' | 'column' | 'nameColumn' | 'cause' | 'count' | 'bytes' | 'optimizedAway'> & {
  callee?: string;
};

/** By the file's index. */
export function measuredFiles({ files, functions, calls }: Profile): Measured[][] {
  const measured: Measured[][] = files.map(({ sites }) => sites.map(siteCharge));
  const below = calls.map(({ bytes }) => bytes);
  for (let at = calls.length - 1; at >= 0; at--) if (calls[at]!.parent >= 0) below[calls[at]!.parent]! += below[at]!;
  const sums = new Map<string, Measured>();
  for (const [at, { parent, line, function: callee }] of calls.entries()) {
    const caller = calls[parent]?.function;
    if (caller === undefined || line === undefined) continue;
    // The bytes of a recursive call are already in the one that began it.
    let above = calls[parent];
    while (above && !(above.function === callee && above.line === line)) above = calls[above.parent];
    if (above) continue;
    const key = `${caller}:${line}:${callee}`;
    if (!sums.has(key)) {
      const name = functions[callee]!.name.replace(/.*\./, '');
      sums.set(key, { line, column: 1, count: 0, bytes: 0, optimizedAway: false, callee: name });
      measured[functions[caller]!.file]!.push(sums.get(key)!);
    }
    sums.get(key)!.bytes += below[at]!;
  }
  return measured;
}
