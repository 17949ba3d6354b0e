// Profiles one program, fixes its package as a user would, and runs it before and after. The package is then restored.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readProfile } from '../../src/profiler/profile-file';
import { linesOf } from '../../src/report/lines';
import { explain } from '../../src/report/why';
import { CLI, timeOf, withScratch } from '../harness';
import type { Program } from './programs';

export interface Result {
  lines: { place: string; why: string; isExplained: boolean; finding?: string; hasFix: boolean }[];
  fixes: number;
  /** After the fixes, as a ratio to before. */
  bytes: number;
  time: number;
}

interface Found {
  file: string;
  line: number;
  endLine: number;
  rule: string;
  message: string;
  fixable: boolean;
  bytes?: number;
}

type Run = { output: string; bytes: number; time: number };

const HOTTEST = 10;
const ROUNDS = 9;
/** It loads one side's texts, so that a program that reads them has the same input. It adds up what the collector freed. */
const METER = `const v8 = require('node:v8'), profiler = new v8.GCProfiler();
const texts = require(process.env.TEXTS), { prototype } = require('node:module'), compile = prototype._compile;
prototype._compile = function (text, file, ...rest) { return compile.call(this, texts[file] ?? text, file, ...rest); };
profiler.start();
process.on('exit', () => {
  const used = (side) => side.heapStatistics.usedHeapSize, { user, system } = process.cpuUsage();
  const bytes = profiler.stop().statistics.reduce((sum, gc) => sum + used(gc.beforeGC) - used(gc.afterGC), v8.getHeapStatistics().used_heap_size);
  require('node:fs').writeSync(2, JSON.stringify({ bytes, time: user + system }));
});`;

export function trial({ folder, args }: Program): Result {
  return withScratch((scratch) => {
    const [saved, meter] = [path.join(scratch, 'run.json'), path.join(scratch, 'meter.cjs')];
    writeFileSync(meter, METER);
    // A package's own source maps lead to files that do not run.
    timeOf(process.execPath, [CLI, 'profile', '--quiet', '--no-source-maps', '--out', saved, ...args]);
    const files = readProfile(saved).files.filter(
      (file) =>
        /^(?!\.\.|node_modules).*\.[cm]?js$/.test(path.relative(folder, file.path)) && path.isAbsolute(file.path),
    );
    const hottest = files
      .flatMap((file) => linesOf(file.sites).map((line) => ({ ...line, file: file.path })))
      .sort((a, b) => b.bytes - a.bytes)
      .slice(0, HOTTEST);
    const paths = files.filter(({ sites }) => sites.some(({ bytes }) => bytes > 0)).map((file) => file.path);
    const lint = (...flags: string[]): string =>
      spawnSync(
        process.execPath,
        [CLI, 'lint', '--profile', saved, '--include-generated', '--no-project-tools', ...flags, ...paths],
        { encoding: 'utf8', maxBuffer: 2 ** 28 },
      ).stdout;
    const findings = JSON.parse(lint('--format', 'json')) as Found[];
    const lines = hottest.map(({ file, line, sites, heaviest }) => {
      const own = findings.filter(
        (one) => path.resolve(one.file) === file && one.line <= line && line <= one.endLine && one.bytes,
      );
      const { text, isSpecific } = explain(sites);
      const place = `${path.relative(folder, file)}:${line}  ${heaviest.text}`;
      return {
        place,
        why: text,
        isExplained: isSpecific,
        finding: own[0] && `${own[0].rule}: ${own[0].message}`,
        hasFix: own.some(({ fixable }) => fixable),
      };
    });
    const keep = (name: string): string => {
      writeFileSync(
        path.join(scratch, name),
        JSON.stringify(Object.fromEntries(paths.map((file) => [file, readFileSync(file, 'utf8')]))),
      );
      return path.join(scratch, name);
    };
    const [original, before] = [paths.map((file) => readFileSync(file)), keep('before.json')];
    let fixes: number, after: string;
    try {
      fixes = Number(/Fixed (\d+)/.exec(lint('--fix', '--min-share', '1%'))?.[1] ?? 0);
      after = keep('after.json');
    } finally {
      paths.forEach((file, at) => writeFileSync(file, original[at]!));
    }
    return {
      lines,
      fixes,
      ...(fixes > 0
        ? compare([before, after], ['--single-threaded', '--require', meter, ...args])
        : { bytes: 1, time: 1 }),
    };
  });
}

/** The two take turns, and each is given by its best round. With no helper threads, CPU time varies less. */
function compare(sides: string[], args: string[]): Pick<Result, 'bytes' | 'time'> {
  const runs: Run[][] = sides.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    sides.forEach((texts, side) => {
      const { stdout, stderr } = spawnSync(process.execPath, args, {
        encoding: 'utf8',
        env: { ...process.env, TEXTS: texts },
      });
      runs[side]!.push({ output: stdout, ...(JSON.parse(stderr) as Omit<Run, 'output'>) });
    });
  }
  const [before, after] = runs as [Run[], Run[]];
  if (after[0]!.output !== before[0]!.output) throw new Error(`The fixes changed the output of ${args.join(' ')}.`);
  const ratio = (figure: 'bytes' | 'time'): number =>
    Math.min(...after.map((run) => run[figure])) / Math.min(...before.map((run) => run[figure]));
  return { bytes: ratio('bytes'), time: ratio('time') };
}
