// Time and bytes of hot code before and after its preferred fix, on Node 20 and 24.
// `npm run bench:fixes -- WORD` runs the rows whose label has that word.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { CACHE, nodeOfVersion } from '../scripts/other-nodes';
import { CASES } from './fixes/cases';
import { filesOf } from './fixes/files';
import type { Measured } from './fixes/measure';
import { LIBRARIES } from './fixes/rewrites';
import { installOnce } from './install';
import { copyOf, lint } from './packages/copies';
import { PACKAGES } from './packages/list';

/** Two copies of one module differ by up to this much, as V8 lays their code out differently. */
const NOISE = { ratio: 1.15, nanoseconds: 1, bytes: 1 };
/** A row that looks slower is measured again, since a busy machine can slow a whole process. */
const TRIES = 3;

interface Pair {
  label: string;
  knownLoss?: number;
  files: () => [before: string, after: string];
}

const folder = path.join(CACHE, 'fixes');
installOnce(folder, LIBRARIES);
const measurer = path.join(folder, 'measure.mjs');
buildSync({ entryPoints: [path.join(__dirname, 'fixes', 'measure.ts')], outfile: measurer, format: 'esm' });

function isWorse([before, after]: Measured[], knownLoss = 0): boolean {
  const isSlower =
    after!.nanoseconds - knownLoss >
    Math.max(before!.nanoseconds * NOISE.ratio, before!.nanoseconds + NOISE.nanoseconds);
  return isSlower || after!.bytes > before!.bytes * 1.02 + NOISE.bytes || after!.result !== before!.result;
}

function measure(node: string, files: string[]): Measured[] {
  // With no helper threads, the process's CPU time is that of the code and its garbage.
  const once = (): Measured[] =>
    JSON.parse(
      execFileSync(node, ['--single-threaded', measurer, ...files], {
        encoding: 'utf8',
        timeout: 60_000,
        env: { ...process.env, NODE_ENV: 'production' },
      }),
    ) as Measured[];
  let best = once();
  for (let tries = 1; tries < TRIES && isWorse(best); tries++)
    best = once().map((next, i) => (next.nanoseconds < best[i]!.nanoseconds ? next : best[i]!));
  return best;
}

const pairs: Pair[] = [
  ...CASES.map((entry) => ({
    label: `${entry.rule}: ${entry.name}${entry.inCycle ? ', import cycle' : ''}`,
    knownLoss: entry.knownLoss,
    files: () => filesOf(entry, folder),
  })),
  ...PACKAGES.filter(({ program }) => program).map((entry): Pair => ({
    label: entry.library,
    files() {
      const [before, after] = [copyOf(entry, 'before'), copyOf(entry, 'after')];
      lint(entry, after, '--fix');
      return [path.join(before, 'program.mjs'), path.join(after, 'program.mjs')];
    },
  })),
];

const majors = [20, 24];
const nodes = majors.map(nodeOfVersion);
const figure = (value: number): string => (value < 99.5 ? value.toFixed(1) : Math.round(value).toLocaleString('en-US'));
console.log(`| one turn | ${majors.map((major) => `Node ${major}: ns | bytes`).join(' | ')} |`);
console.log(`|${' --- |'.repeat(1 + 2 * majors.length)}`);
for (const pair of pairs.filter(({ label }) => new RegExp(process.argv[2] ?? '').test(label))) {
  const files = pair.files();
  const cells = nodes.map((node) => {
    const measured = measure(node, files);
    const verdict = isWorse(measured, pair.knownLoss) ? ' WORSE' : isWorse(measured) ? ' (known loss)' : '';
    if (verdict === ' WORSE') process.exitCode = 1;
    const times = measured.map(({ nanoseconds }) => figure(nanoseconds)).join(' → ');
    const bytes = measured.map((one) => Math.round(Math.max(0, one.bytes)).toLocaleString('en-US')).join(' → ');
    return `${times}${verdict} | ${bytes}`;
  });
  console.log(`| ${pair.label} | ${cells.join(' | ')} |`);
}
