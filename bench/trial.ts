// `npm run bench:trial -- [PACKAGE...]`: `alloclens trial --fix` on real packages, with their own tests as the command.
// Exits with 1 where the trial fails, or the tests give other results afterwards.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Measurement } from '../src/report/measurement';
import { formatTable } from '../src/report/table';
import { formatBytes, formatRise } from '../src/report/units';
import type { TrialRow } from '../src/trial/rows';
import { CLI, withScratch } from './harness';
import { copyOf, nameOf } from './packages/copies';
import { ONLY_TESTED, PACKAGES, type Package } from './packages/list';
import { passedOf, resultsOf, testSuiteOf } from './packages/test-suite';
import { named } from './selection';
import { median } from './statistics';

/** Each package's own code, without its tests. */
const SOURCES: Record<string, string[]> = {
  qs: ['lib'],
  minimist: ['index.js'],
  'shell-quote': ['parse.js', 'quote.js'],
  'object-inspect': ['index.js'],
  'fast-uri': ['index.js', 'lib'],
  'json-schema-traverse': ['index.js'],
  tape: ['index.js', 'lib'],
  zod: ['src/v3/types.ts', 'src/v3/ZodError.ts', 'src/v3/helpers'],
};
const TIMINGS = 3;
/** A trial without `--fix` runs the command this often. */
const TRIAL_RUNS = 2;

interface Result {
  library: string;
  rows: TrialRow[];
  bytes: [before: number, after: number];
  /** One run of a trial, over the plain command. */
  slowdown: number;
  plainMs: number;
  problem: string | undefined;
}

function tryOn(entry: Package, scratch: string): Result {
  const folder = copyOf(entry, 'tried');
  const command = [process.execPath, ...testSuiteOf(entry, folder)!.args];
  const run = (args: string[]): { status: number | null; stdout: string; stderr: string; ms: number } => {
    const began = performance.now();
    const result = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
    return { ...result, ms: performance.now() - began };
  };
  const trial = (...flags: string[]): string[] => [
    CLI,
    'trial',
    '--format=json',
    ...flags,
    ...SOURCES[nameOf(entry)]!,
    '--',
    ...command,
  ];
  const bytes = (): number => {
    const out = path.join(scratch, 'measured.json');
    run([CLI, 'measure', '--out', out, '--', ...command]);
    return median((JSON.parse(readFileSync(out, 'utf8')) as Measurement).runs.map((one) => one.bytes));
  };
  const ratios = Array.from({ length: TIMINGS }, () => run(trial()).ms / TRIAL_RUNS / run(command.slice(1)).ms);
  const [results, before] = [resultsOf(run(command.slice(1)).stdout), bytes()];
  const fixed = run(trial('--fix'));
  const after = run(command.slice(1));
  const isSame = after.status === 0 && passedOf(results) > 0 && resultsOf(after.stdout).join() === results.join();
  return {
    library: entry.library,
    rows: JSON.parse(fixed.stdout) as TrialRow[],
    bytes: [before, bytes()],
    slowdown: median(ratios),
    plainMs: after.ms,
    problem: fixed.status !== 0 ? fixed.stderr.trim().split('\n').at(-1) : isSame ? undefined : 'Its tests differ.',
  };
}

const entries = [...PACKAGES, ...ONLY_TESTED].map((entry) => ({ ...entry, name: nameOf(entry) }));
const chosen = named(
  entries.filter(({ name }) => name in SOURCES),
  process.argv.slice(2),
);
const results = chosen.map((entry) => withScratch((scratch) => tryOn(entry, scratch)));
const counted = (
  title: string,
  test: (row: TrialRow) => unknown,
): Parameters<typeof formatTable<Result>>[1][number] => ({
  title,
  numeric: true,
  cell: ({ rows }) => String(rows.filter(test).length),
});
console.log(
  formatTable(results, [
    { title: 'package', cell: ({ library }) => library },
    counted('watched', () => true),
    ...['unchanged', 'changed', 'not run'].map((word) => counted(word, ({ verdict }) => verdict === word)),
    counted('hoisted', ({ fixed }) => fixed),
    { title: 'bytes', cell: ({ bytes }) => `${formatBytes(bytes[0])} (${formatRise(...bytes)})` },
    { title: 'plain', numeric: true, cell: ({ plainMs }) => `${(plainMs / 1000).toFixed(1)} s` },
    { title: 'time a run', numeric: true, cell: ({ slowdown }) => `${slowdown.toFixed(1)}×` },
    { title: 'tests', cell: ({ problem }) => problem ?? 'pass' },
  ]),
);
if (results.some(({ problem }) => problem)) process.exitCode = 1;
