// `npm run bench:memory`: how the profiler's memory and the profile's size follow ten times the allocation.
import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readProfile } from '../src/profiler/profile-file';
import { totalBytes } from '../src/report/rows';
import { formatTable } from '../src/report/table';
import { formatBytes } from '../src/report/units';
import { CLI, runWatched, withScratch } from './harness';
import { installWorkloads, WORKLOADS } from './programs';

const CHURN = `
const ring = new Array(64);
const row = (i) => ({ id: i, cells: new Array(40 + (i & 31)), tags: [i, i + 1] });
for (let i = 0, rows = Number(process.argv[2]); i < rows; i++) ring[i & 63] = row(i);
`;
const ROWS_IN_5_GB = 8_700_000;

interface Result {
  allocated: number;
  /** The command line's peak, plus what the program's process needs beyond a plain run. */
  memory: number;
  size: number;
}

async function measure(program: string, size: number, scratch: string): Promise<Result> {
  const out = path.join(scratch, 'profile.json');
  const plain = await runWatched([program, String(size)]);
  const { parent, children } = await runWatched([CLI, 'profile', '--quiet', '--out', out, program, String(size)]);
  if (children === 0) throw new Error("This kernel does not list a process's children in /proc.");
  return {
    allocated: totalBytes(readProfile(out)),
    memory: parent + children - plain.parent,
    size: statSync(out).size,
  };
}

void withScratch(async (scratch) => {
  const churn = path.join(scratch, 'churn.js');
  writeFileSync(churn, CHURN);
  const programOf = installWorkloads();
  const libraries = WORKLOADS.filter(({ name }) => name === 'acorn').map((workload) => ({
    ...workload,
    program: programOf(workload),
  }));
  const rows = [];
  for (const { name, program, size } of [{ name: 'churn', program: churn, size: ROWS_IN_5_GB }, ...libraries]) {
    rows.push({
      name,
      once: await measure(program, size, scratch),
      tenfold: await measure(program, 10 * size, scratch),
    });
  }
  const figures = (['allocated', 'memory', 'size'] as const).map((figure) => ({
    title: figure === 'size' ? 'profile' : figure,
    cell: ({ once, tenfold }: { once: Result; tenfold: Result }) =>
      `${formatBytes(once[figure])} -> ${formatBytes(tenfold[figure])} (${(tenfold[figure] / once[figure]).toFixed(2)}×)`,
  }));
  console.log(formatTable(rows, [{ title: 'program', cell: ({ name }) => name }, ...figures]));
});
