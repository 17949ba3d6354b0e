// `npm run bench:overhead [MAJOR...]`: the whole `alloclens profile` command beside a plain run and `node --heap-prof`.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { nodeOfVersion } from '../scripts/other-nodes';
import { formatTable } from '../src/report/table';
import { CLI, withScratch } from './harness';
import { installWorkloads, WORKLOADS } from './programs';

const LIBRARIES = ['acorn', 'marked', 'js-yaml', 'luxon', 'streaming-iterables', 'immutable'];
const LEAST_SECONDS = 5;

interface Result {
  name: string;
  plain: number;
  heapProf: number;
  ours: number;
}

function seconds(node: string, args: string[]): number {
  const began = performance.now();
  const { status } = spawnSync(node, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}`);
  return (performance.now() - began) / 1000;
}

function measure(node: string, program: string, firstSize: number, scratch: string): Omit<Result, 'name'> {
  let size = firstSize;
  let plain = seconds(node, [program, String(size)]);
  while (plain < LEAST_SECONDS) {
    size = Math.ceil((size * LEAST_SECONDS * 1.5) / plain);
    plain = seconds(node, [program, String(size)]);
  }
  const args = [program, String(size)];
  return {
    plain,
    heapProf: seconds(node, ['--heap-prof', `--heap-prof-dir=${scratch}`, ...args]) / plain,
    ours: seconds(node, [CLI, 'profile', '--quiet', '--out', path.join(scratch, 'profile.json'), ...args]) / plain,
  };
}

const programOf = installWorkloads();
const majors = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20, 24];
for (const major of majors) {
  const results = WORKLOADS.filter(({ name }) => LIBRARIES.includes(name)).map((workload) => ({
    name: workload.name,
    ...withScratch((scratch) => measure(nodeOfVersion(major), programOf(workload), workload.size, scratch)),
  }));
  const mean = (figure: keyof Omit<Result, 'name'>): number =>
    Math.exp(results.reduce((sum, result) => sum + Math.log(result[figure]), 0) / results.length);
  results.push({ name: 'geometric mean', plain: mean('plain'), heapProf: mean('heapProf'), ours: mean('ours') });
  const table = formatTable(results, [
    { title: `Node ${major}`, cell: ({ name }) => name },
    { title: 'plain', numeric: true, cell: ({ plain }) => `${plain.toFixed(1)} s` },
    { title: '--heap-prof', numeric: true, cell: ({ heapProf }) => `${heapProf.toFixed(2)}×` },
    { title: 'alloclens', numeric: true, cell: ({ ours }) => `${ours.toFixed(2)}×` },
  ]);
  console.log(`${table}\n`);
}
