// Whether figures per request make a gate, and what the profiler costs a server.
import path from 'node:path';
import { readProfile } from '../../src/profiler/profile-file';
import { perRequest } from '../../src/report/per-request';
import { allBytes } from '../../src/report/rows';
import { formatBytes, formatRise, formatShare, formatWhole } from '../../src/report/units';
import { median } from '../statistics';
import { ROWS } from './applications';
import type { Site } from './site';

const WARM_UP = 10_000;
const [SHORT, LONG] = [2000, 20_000];
const MOST_DIFFERENCE = 0.05;
const PLANTED_RISE = 0.2;
/** A row's object of four fields, and its place in the array. */
const ROW_BYTES = 64;
const LEAST_THROUGHPUT = 0.7;
const PAIRS = 5;

export interface Check {
  name: string;
  result: string;
  isMet: boolean;
}

export async function checkGate(site: Site): Promise<Check[]> {
  const serve = (command: string[], requests: number, rows = ROWS): Promise<number> =>
    site.serve(command, (server) => server.load(WARM_UP).then(() => server.load(requests)), { ROWS: String(rows) });
  const profiled = (out: string): string[] => site.profiled(out, `--skip-requests=${WARM_UP}`);
  const bytesIn = (out: string): number => allBytes(perRequest(readProfile(path.join(site.folder, out))));
  const regresses = (base: string, next: string): boolean => {
    const diff = site.alloclens('diff', base, next, '--per', 'request');
    try {
      site.run(diff);
      return false;
    } catch {
      return site.run(diff, 1).includes('Regression');
    }
  };

  const pairs: [plain: number, profiled: number][] = [];
  while (pairs.length < PAIRS) pairs.push([await serve(site.plain(), LONG), await serve(profiled('long.out'), LONG)]);
  await serve(profiled('short.out'), SHORT);
  const [short, long] = [bytesIn('short.out'), bytesIn('long.out')];
  await serve(profiled('risen.out'), SHORT, ROWS + Math.round((PLANTED_RISE * long) / ROW_BYTES));
  const ratios = pairs.map(([plain, under]) => under / plain);
  const range = `${formatShare(Math.min(...ratios), 1)} to ${formatShare(Math.max(...ratios), 1)}`;
  return [
    {
      name: `bytes per request, ${formatWhole(SHORT)} and ${formatWhole(LONG)} requests`,
      result: `${formatBytes(short)} and ${formatBytes(long)} (${formatRise(short, long)})`,
      isMet: Math.abs(long / short - 1) <= MOST_DIFFERENCE && !regresses('short.out', 'long.out'),
    },
    {
      name: 'a planted rise fails the gate',
      result: formatRise(long, bytesIn('risen.out')),
      isMet: regresses('long.out', 'risen.out'),
    },
    {
      name: `throughput under the profiler, median of ${PAIRS}`,
      result: `${formatShare(median(ratios), 1)} (${range}) of ${formatWhole(median(pairs.map(([plain]) => plain)))} requests/s`,
      isMet: median(ratios) >= LEAST_THROUGHPUT,
    },
  ];
}
