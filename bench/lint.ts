// The speed of linting, in CPU time and as ratios within one run: against ESLint, against a bare parse, and by size.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import type { Subject } from './lint/subject';
import { installed, nameOf, ROOT } from './packages/copies';
import { PACKAGES } from './packages/list';

const folder = mkdtempSync(path.join(tmpdir(), 'alloclens-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const library = (name: string): string => installed(PACKAGES.find((entry) => nameOf(entry) === name)!);

function verdict(label: string, figures: string, ratio: number, target: string, isMet: boolean): void {
  console.log(`| ${label} | ${figures} | ${ratio.toFixed(2)}× | ${target} | ${isMet ? 'met' : 'MISSED'} |`);
  if (!isMet) process.exitCode = 1;
}

/** The median of each task's times, over rounds in which the tasks take turns. */
function interleaved(rounds: number, tasks: (() => number)[]): number[] {
  const times = Array.from({ length: rounds }, () => tasks.map((task) => task()));
  return tasks.map((_, i) => times.map((round) => round[i]!).sort((a, b) => a - b)[rounds >> 1]!);
}

function againstEslint(): void {
  for (const name of ['rxjs', 'luxon'])
    cpSync(path.join(library(name), 'src'), path.join(folder, 'tree', name), { recursive: true });
  // With no rule on, and deaf to comments, ESLint is as fast as it can be with this parser.
  const parser = JSON.stringify(require.resolve('@typescript-eslint/parser'));
  writeFileSync(
    path.join(folder, 'eslint.config.cjs'),
    `module.exports = [{ files: ['**/*.{js,ts}'], languageOptions: { parser: require(${parser}) }, linterOptions: { noInlineConfig: true } }];`,
  );
  const clock = path.join(folder, 'clock.cjs');
  writeFileSync(
    clock,
    "process.on('exit', () => console.error('cpu', process.cpuUsage().user + process.cpuUsage().system));",
  );
  const command =
    (...args: string[]) =>
    (): number => {
      const { stderr, status } = spawnSync(process.execPath, ['--require', clock, ...args, 'tree'], {
        cwd: folder,
        encoding: 'utf8',
      });
      if (status !== 0 && status !== 1) throw new Error(stderr);
      return Number(/cpu (\d+)/.exec(stderr)![1]) / 1000;
    };
  const [ours, wide, theirs] = interleaved(3, [
    command(path.join(ROOT, 'dist/cli.js'), 'lint'),
    command(path.join(ROOT, 'dist/cli.js'), 'lint', '--scope', 'functions'),
    command(path.join(ROOT, 'node_modules/eslint/bin/eslint.js'), '--quiet'),
  ]) as [number, number, number];
  verdict(
    'ESLint against `alloclens lint`',
    `${theirs.toFixed(0)} ms, ${ours.toFixed(0)} ms`,
    theirs / ours,
    'at least 1.5×',
    theirs / ours >= 1.5,
  );
  console.log(
    `| the same with \`--scope functions\` | ${theirs.toFixed(0)} ms, ${wide.toFixed(0)} ms | ${(theirs / wide).toFixed(2)}× | | |`,
  );
}

/** Eleven lines with four findings, all with a fix. */
function denseFile(lines: number): string {
  const unit = (n: number): string => `export function count${n}(words: string[]): number {
  const weights: Record<string, number> = { low${n}: 1, high: ${n} };
  let total = 0;
  for (const word of words) {
    if (['a${n}', 'b'].includes(word) || /^x${n}/.test(word)) continue;
    if (new Set(['c', 'd${n}']).has(word)) total += 1;
    total += weights[word] ?? 0;
  }
  return total;
}

`;
  return Array.from({ length: Math.round(lines / 11) }, (_, n) => unit(n)).join('');
}

function inProcess(): void {
  // Bundled as the product is: a loader's wrappers around each import would be measured too.
  const outfile = path.join(folder, 'subject.cjs');
  buildSync({
    entryPoints: [path.join(__dirname, 'lint/subject.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'error',
  });
  const { analyze, parse } = createRequire(outfile)(outfile) as Subject;
  const timed = (times: number, work: () => unknown) => (): number => {
    const start = process.cpuUsage();
    for (let i = 0; i < times; i++) work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / times;
  };
  const linting = (text: string, fileName: string) => (): void => {
    if (analyze(text, { fileName, scope: 'functions' }).findings.length === 0)
      throw new Error(`No findings in ${fileName}.`);
  };
  const marked = readFileSync(path.join(library('marked'), 'lib/marked.esm.js'), 'utf8');
  for (const [fileName, text] of Object.entries({ 'marked.js': marked, 'dense.ts': denseFile(2500) })) {
    const tasks = [timed(2, linting(text, fileName)), timed(2, () => parse(text, fileName))];
    interleaved(5, tasks);
    const [whole, bare] = interleaved(11, tasks) as [number, number];
    const label = `${fileName} (${text.split('\n').length} lines) against its parse`;
    verdict(label, `${whole.toFixed(1)} ms, ${bare.toFixed(1)} ms`, whole / bare, 'at most 1.5×', whole / bare <= 1.5);
  }
  const [large, small] = interleaved(5, [
    timed(1, linting(denseFile(25_000), 'a.ts')),
    timed(10, linting(denseFile(2500), 'a.ts')),
  ]) as [number, number];
  verdict(
    '25,000 lines against 2,500',
    `${large.toFixed(0)} ms, ${small.toFixed(0)} ms`,
    large / small,
    'at most 12×',
    large / small <= 12,
  );
}

console.log('| what | CPU time | ratio | target | |\n| --- | --- | --- | --- | --- |');
againstEslint();
inProcess();
