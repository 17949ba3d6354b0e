// `npm run bench:accuracy -- [--node MAJOR] [--part lines|optimized|bytes]... [LIBRARY...]`
// docs/accuracy.md says what the figures mean. Exits with 1 where a target is missed.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { nodeOfVersion } from '../scripts/other-nodes';
import { generate, judge } from './accuracy/generated';
import { profileOf, sampledBytes, totalOf, type Runner } from './accuracy/runs';
import { functionLinesOf, linesOf, overlap } from './accuracy/score';
import { markedTraces, NO_JIT, plainTrace } from './accuracy/truth';
import { installWorkloads, WORKLOADS, type Workload } from './programs';

const TARGET = { mean: 0.85, least: 0.75 };
const SEEDS = [101, 102, 103, 104, 105, 106];
const NO_INLINING = ['--max-inlined-bytecode-size=0', '--max-inlined-bytecode-size-small=0', '--no-maglev-inlining'];

type Part = (runner: Runner, workloads: Workload[]) => boolean | Promise<boolean>;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const change = (ratio: number): string => (ratio >= 1 ? '+' : '') + percent(ratio - 1);
const label = ({ name, heldOut }: Workload): string => (heldOut ? `${name} (held out)` : name);

function print(name: string, ...cells: (string | number)[]): void {
  console.log(name.padEnd(28) + cells.map((cell) => String(cell).padStart(16)).join(''));
}

const lines: Part = async (runner, workloads) => {
  const programOf = installWorkloads();
  print('Objects on their true line', 'Alloc Lens', 'by function', 'second trace', 'vs. unmarked', 'its ceiling');
  const rows = new Map<Workload, number[]>();
  for (const workload of workloads) {
    const args = [programOf(workload), String(workload.tracedSize)];
    const profile = profileOf(runner, args, NO_JIT);
    const traced = { ...runner, args, objects: totalOf(profile, 'objects') };
    const files = profile.files.map((file) => file.path).filter((file) => path.isAbsolute(file));
    const [truth, second] = await markedTraces(traced, files);
    const unmarked = await plainTrace(traced);
    const ours = linesOf(profile, 'objects');
    const row = [ours, functionLinesOf(profile), second].map((shown) => overlap(shown, truth));
    row.push(overlap(ours, unmarked), overlap(truth, unmarked));
    rows.set(workload, row);
    print(label(workload), ...row.map(percent));
  }
  const printMean = (name: string, some: number[][]): void =>
    some[0] && print(name, ...some[0].map((_, column) => percent(mean(some.map((row) => row[column] ?? 0)))));
  printMean('mean', [...rows.values()]);
  printMean(
    'mean of those held out',
    [...rows].flatMap(([{ heldOut }, row]) => (heldOut ? [row] : [])),
  );
  const scores = [...rows.values()].map(([score = 0]) => score);
  return mean(scores) >= TARGET.mean && Math.min(...scores) >= TARGET.least;
};

const optimized: Part = (runner) => {
  print('Generated, optimized code', 'on true line', 'on free lines', 'falsely removed', 'found removed');
  const verdicts = SEEDS.map((seed) => {
    const program = generate(seed);
    const file = path.join(runner.scratch, 'generated.cjs');
    writeFileSync(file, program.text);
    const verdict = judge(program, profileOf(runner, [file]).files.find((entry) => entry.path === file)?.sites ?? []);
    const { onTrueLine, onFreeLines, falselyRemoved, foundRemoved, removable } = verdict;
    print(
      `seed ${seed}`,
      percent(onTrueLine),
      `${(100 * onFreeLines).toFixed(2)}%`,
      falselyRemoved,
      `${foundRemoved} of ${removable}`,
    );
    return verdict;
  });
  const score = mean(verdicts.map(({ onTrueLine }) => onTrueLine));
  print('mean', percent(score));
  return score >= TARGET.mean && verdicts.every(({ falselyRemoved }) => falselyRemoved === 0);
};

/** Has no target of its own: the last column shows how much of a difference comes from turning inlining off. */
const bytes: Part = (runner, workloads) => {
  const programOf = installWorkloads();
  print('Total bytes', 'plain, MB', 'Alloc Lens', 'no inlining');
  for (const workload of workloads) {
    const args = [programOf(workload), String(workload.size)];
    const plain = sampledBytes(runner, args);
    const others = [totalOf(profileOf(runner, args), 'bytes'), sampledBytes(runner, args, NO_INLINING)];
    print(label(workload), Math.round(plain / 1e6), ...others.map((other) => change(other / plain)));
  }
  return true;
};

const PARTS: Record<string, Part> = { lines, optimized, bytes };

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { node: { type: 'string' }, part: { type: 'string', multiple: true } },
    allowPositionals: true,
  });
  const parts = values.part ?? Object.keys(PARTS);
  const names = WORKLOADS.map(({ name }) => name);
  const unknown = parts.find((part) => !(part in PARTS)) ?? positionals.find((name) => !names.includes(name));
  if (unknown)
    throw new Error(`"${unknown}" is no part (${Object.keys(PARTS).join(', ')}) or library (${names.join(', ')}).`);

  const workloads = WORKLOADS.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
  const major = Number.parseInt(values.node ?? process.versions.node);
  const runner = {
    node: nodeOfVersion(major),
    scratch: realpathSync(mkdtempSync(path.join(tmpdir(), 'alloclens-bench-'))),
  };
  try {
    for (const part of parts) {
      console.log(`\nNode ${major}`);
      if (await PARTS[part]?.(runner, workloads)) continue;
      console.log('This misses its target.');
      process.exitCode = 1;
    }
  } finally {
    rmSync(runner.scratch, { recursive: true });
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
