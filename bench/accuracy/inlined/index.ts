// Generated programs of small functions in several files: do inlined objects reach their own lines?
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Profile } from '../../../src/report/profile';
import { formatTable } from '../../../src/report/table';
import { mean, sum } from '../../statistics';
import { percent, print, type Part } from '../part';
import { profileOf, type Runner } from '../runs';
import { bytesUnder, sampleAlone } from '../sampler';
import { lineKey, linesOf, overlap, sharesOf } from '../score';
import { writeProgram, type Program } from './program';

const TARGET = { onTrueLine: 0.9, onRemovedLines: 0.02 };
/** Some 40,000 samples, which leave half a percent of noise in the total. */
const CHECK_INTERVAL = 65_536;
/** How far V8's sampler may be from the prediction, as shares of the total, for the prediction to count as true. */
const TOLERANCE = { total: 0.025, caller: 0.01 };

export const inlined: Part = (runner, { seeds, keep }) => {
  const titles = ['on right line', 'on removed', 'falsely removed', 'found removed', 'ours/truth'];
  print('Generated, inlined code', ...titles, 'sampler/truth', 'worst caller');
  const verdicts = seeds.map((seed) => {
    const folder = path.join(keep ?? runner.scratch, `node-${runner.major}-seed-${seed}`);
    const program = writeProgram(seed, folder);
    const check = checkTruth(runner, program);
    const profile = profileOf(runner, [program.main]);
    const verdict = judge(program, profile);
    print(
      `seed ${seed} (${program.isModule ? 'ES modules' : 'CommonJS'})`,
      percent(verdict.onTrueLine),
      percent(verdict.onRemovedLines, 2),
      verdict.falselyRemoved,
      `${verdict.foundRemoved} of ${program.removed.size}`,
      verdict.ratio.toFixed(3),
      check.ratio.toFixed(3),
      percent(check.worstCaller, 2),
    );
    if (!check.holds) console.log("V8's sampler contradicts this program's truth, so its scores mean nothing.");
    if (keep) {
      writeFileSync(path.join(folder, 'profile.json'), JSON.stringify(profile));
      writeFileSync(path.join(folder, 'lines.txt'), `${formatLines(program, profile, folder)}\n`);
    }
    return { ...verdict, isTrue: check.holds };
  });
  print(
    'mean',
    percent(mean(verdicts.map(({ onTrueLine }) => onTrueLine))),
    percent(mean(verdicts.map(({ onRemovedLines }) => onRemovedLines)), 2),
  );
  return verdicts.every(
    ({ isTrue, onTrueLine, onRemovedLines, falselyRemoved }) =>
      isTrue && onTrueLine >= TARGET.onTrueLine && onRemovedLines <= TARGET.onRemovedLines && falselyRemoved === 0,
  );
};

/** An object that V8 failed to remove, or a wrong size, shows as a difference in its caller. So does a long warm-up. */
function checkTruth(runner: Runner, program: Program): { ratio: number; worstCaller: number; holds: boolean } {
  const tree = sampleAlone(runner, [program.main], CHECK_INTERVAL);
  const total = sum([...program.bytes.values()]);
  const callers = [...program.bytesByCaller].map(([name, bytes]) => ({ bytes, sampled: bytesUnder(tree, name) }));
  const ratio = bytesUnder(tree) / total;
  const worstCaller = Math.max(...callers.map(({ bytes, sampled }) => Math.abs(sampled - bytes))) / total;
  return { ratio, worstCaller, holds: Math.abs(ratio - 1) <= TOLERANCE.total && worstCaller <= TOLERANCE.caller };
}

interface Verdict {
  onTrueLine: number;
  onRemovedLines: number;
  falselyRemoved: number;
  foundRemoved: number;
  /** Of the totals. */
  ratio: number;
}

function judge({ bytes, removed }: Program, profile: Profile): Verdict {
  const ours = linesOf(profile, 'bytes');
  const shares = sharesOf(ours);
  const called = calledRemoved(profile).filter((line) => path.isAbsolute(line));
  return {
    onTrueLine: overlap(ours, bytes),
    onRemovedLines: sum([...removed].map((line) => shares.get(line) ?? 0)),
    falselyRemoved: called.filter((line) => !removed.has(line)).length,
    foundRemoved: [...removed].filter((line) => called.includes(line)).length,
    ratio: sum([...ours.values()]) / sum([...bytes.values()]),
  };
}

/** The line of each site that is said to be optimized away. */
function calledRemoved({ files }: Profile): string[] {
  return files.flatMap((file) =>
    file.sites.flatMap((site) => (site.optimizedAway ? lineKey(file.path, site.line) : [])),
  );
}

/** The truth beside ours, largest difference first. */
function formatLines({ bytes, removed }: Program, profile: Profile, folder: string): string {
  const ours = linesOf(profile, 'bytes');
  const called = calledRemoved(profile);
  const error = (line: string): number => Math.abs((ours.get(line) ?? 0) - (bytes.get(line) ?? 0));
  const lines = [...new Set([...bytes.keys(), ...removed, ...ours.keys()])]
    .filter((line) => line.startsWith(folder) && (error(line) > 0 || bytes.has(line) || removed.has(line)))
    .sort((a, b) => error(b) - error(a));
  const megabytes = (amount = 0): string => (amount / 1e6).toFixed(1);
  const textOf = (line: string): string => {
    const at = line.lastIndexOf(':');
    return readFileSync(line.slice(0, at), 'utf8').split('\n')[Number(line.slice(at + 1)) - 1] ?? '';
  };
  return formatTable(lines, [
    { title: 'line', cell: (line) => path.relative(folder, line) },
    { title: 'true MB', numeric: true, cell: (line) => (removed.has(line) ? 'removed' : megabytes(bytes.get(line))) },
    { title: 'our MB', numeric: true, cell: (line) => megabytes(ours.get(line)) },
    { title: 'we say', cell: (line) => (called.includes(line) ? 'removed' : '') },
    { title: 'text', cell: (line) => textOf(line).trim().slice(0, 80) },
  ]);
}
