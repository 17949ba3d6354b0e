// How many times as long a run of some seconds takes.
import { formatTable } from '../../src/report/table';
import { timeOf } from '../harness';
import { installWorkloads } from '../programs';
import { geometricMean } from '../statistics';
import { PROFILERS, timesOf, type Setting, type Times } from './times';

const TARGET = { mean: 1.4, most: 2 };
/** A size is chosen for this many times the least seconds, which leaves room for noise and keeps the benchmark short. */
const AIM = 1.15;
/** A shorter run is too much start and warm-up to scale from. */
const LEAST_TO_SCALE = 0.6;

export function libraries({ node, major, workloads, leastSeconds }: Setting): boolean {
  const programOf = installWorkloads();
  const results = workloads.map((workload) => ({
    name: workload.name,
    ...timesOfAtLeast(leastSeconds, node, programOf(workload), workload.size),
  }));
  const meanOf = (kind: keyof Times): number => geometricMean(results.map((result) => result[kind]));
  const mean = { plain: meanOf('plain'), heapProf: meanOf('heapProf'), warm: meanOf('warm'), cold: meanOf('cold') };
  const table = formatTable(
    [...results, { name: 'geometric mean', ...mean }],
    [
      { title: `Node ${major}`, cell: ({ name }) => name },
      { title: 'plain', numeric: true, cell: ({ plain }) => `${plain.toFixed(1)} s` },
      ...PROFILERS.map(({ title, kind }) => ({
        title,
        numeric: true,
        cell: (times: Times) => `${(times[kind] / times.plain).toFixed(2)}×`,
      })),
    ],
  );
  console.log(`${table}\n`);
  return mean.warm / mean.plain <= TARGET.mean && results.every(({ warm, plain }) => warm / plain <= TARGET.most);
}

function timesOfAtLeast(leastSeconds: number, node: string, program: string, firstSize: number): Times {
  let size = firstSize;
  let seconds = timeOf(node, [program, String(size)]);
  for (;;) {
    const isRough = seconds < LEAST_TO_SCALE * leastSeconds;
    size = Math.ceil((size * AIM * leastSeconds) / seconds);
    const args = [program, String(size)];
    const times = isRough ? undefined : timesOf(node, args);
    if (times && times.plain >= leastSeconds) return times;
    seconds = times?.plain ?? timeOf(node, args);
  }
}
