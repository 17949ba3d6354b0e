// Objects by line with the compilers off, against V8's allocation trace.
import path from 'node:path';
import { installWorkloads, type Workload } from '../programs';
import { mean } from '../statistics';
import { label, percent, print, type Part } from './part';
import { profileOf, totalOf } from './runs';
import { functionLinesOf, linesOf, overlap } from './score';
import { markedTraces, NO_JIT, plainTrace } from './truth';

const TARGET = { mean: 0.85, least: 0.75 };

export const lines: Part = async (runner, { workloads }) => {
  const programOf = installWorkloads();
  print('Objects on the right line', 'Alloc Lens', 'by function', 'second trace', 'vs. unmarked', 'its ceiling');
  const rows = new Map<Workload, number[]>();
  for (const workload of workloads) {
    const args = [programOf(workload), String(workload.tracedSize)];
    const profile = profileOf(
      runner,
      args,
      NO_JIT.map((flag) => `--node-arg=${flag}`),
    );
    const traced = { ...runner, args, objects: totalOf(profile, 'objects') };
    const files = profile.files.map((file) => file.path).filter((file) => path.isAbsolute(file));
    const [truth, second] = await markedTraces(traced, files);
    const unmarked = await plainTrace(traced);
    const ours = linesOf(profile, 'objects');
    const row = [ours, functionLinesOf(profile), second].map((shown) => overlap(shown, truth));
    row.push(overlap(ours, unmarked), overlap(truth, unmarked));
    rows.set(workload, row);
    print(label(workload), ...row.map((share) => percent(share)));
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
