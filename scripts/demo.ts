// The demonstration of `npm start`: profiles a copy of the example, fixes it, and measures the gain.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { compareMeasurements, MEASURE_RUNS, type Comparison, type Measurement } from '../src/report/measurement';

export const EXAMPLE = 'examples/access-log';
const ROOT = path.join(__dirname, '..');
const PROGRAM = 'main.ts';

type Print = (text: string) => void;

/** Needs the build in `dist/`. Throws if a command fails. */
export function demonstrate(print: Print): Comparison {
  const copy = mkdtempSync(path.join(tmpdir(), 'alloclens-start-'));
  const show = (...args: string[]): void => {
    print(`\n$ alloclens ${args.join(' ')}`);
    print(alloclens(copy, args));
  };
  try {
    cpSync(path.join(ROOT, EXAMPLE), copy, { recursive: true });
    print(`1. Find the hotspots, in a temporary copy of ${EXAMPLE}.`);
    show('profile', '--mine', '--out', 'base.json', PROGRAM);
    print(
      '\n"count" is how often a line allocated, and "in calls" is what its calls into packages and Node allocated.',
    );

    print(`\n2. Run the program ${MEASURE_RUNS} times without the profiler, then apply the fixes.`);
    const before = measure(copy);
    show('lint', '--fix', '--profile', 'base.json', '--min-share', '1%', PROGRAM);

    print(`\n3. Run it ${MEASURE_RUNS} times more, and compare (Node ${process.version}, median ± half the range).\n`);
    const comparison = compareMeasurements(before, measure(copy));
    for (const line of comparison.lines) print(`   ${line}`);
    print(`\n${comparison.summary}`);
    return comparison;
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

function measure(folder: string): Measurement {
  const out = path.join(folder, 'measurement.json');
  alloclens(folder, ['measure', '--out', out, PROGRAM]);
  return JSON.parse(readFileSync(out, 'utf8')) as Measurement;
}

/** Returns what the command printed. */
function alloclens(cwd: string, args: string[]): string {
  const { status, error, stdout, stderr } = spawnSync(process.execPath, [path.join(ROOT, 'dist/cli.js'), ...args], {
    cwd,
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(`alloclens ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return (stdout + stderr).trimEnd();
}
