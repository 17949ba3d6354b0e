// The speed of linting, in CPU time and as ratios within one run: against ESLint, against a bare parse, and by size.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { interleaved, verdict } from './lint/compare';
import { installed, nameOf, ROOT } from './packages/copies';
import { PACKAGES } from './packages/list';

const folder = mkdtempSync(path.join(tmpdir(), 'alloclens-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const library = (name: string): string => installed(PACKAGES.find((entry) => nameOf(entry) === name)!);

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

function warm(): void {
  // Bundled as the product is: a loader's wrappers around each import would be measured too.
  const outfile = path.join(folder, 'warm.cjs');
  buildSync({
    entryPoints: [path.join(__dirname, 'lint/warm.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'error',
  });
  // On a busy machine, V8's helper threads spend CPU time waiting for each other.
  const args = ['--single-threaded', outfile, path.join(library('marked'), 'lib/marked.esm.js')];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

console.log('| what | CPU time | ratio | target | |\n| --- | --- | --- | --- | --- |');
againstEslint();
warm();
