// For the ten hottest lines of real programs: how many are explained, how many have a finding, and what the fixes gain.
// `npm run bench:advice -- [--lines] NAME...` runs some of them. `--lines` prints each line, to read what is said of it.
import { parseArgs } from 'node:util';
import { allPrograms } from './advice/programs';
import { type Result, trial } from './advice/trial';
import { named } from './selection';
import { geometricMean, sum } from './statistics';

const { values, positionals } = parseArgs({
  options: { lines: { type: 'boolean', default: false } },
  allowPositionals: true,
});
const change = (ratio: number): string => `${ratio < 1 ? '' : '+'}${(100 * (ratio - 1)).toFixed(0)}%`;

console.log('| program | explained | with a finding | with a fix | fixes made | bytes | time |');
console.log(`|${' --- |'.repeat(7)}`);
const results = named(allPrograms(), positionals).map((program) => {
  const result = trial(program);
  printRow(`${program.name}${program.isTuned ? ' (tuned to)' : ''}`, [result]);
  if (values.lines)
    for (const { place, why, finding } of result.lines) console.log(`  ${place}\n    ${why}\n    ${finding ?? ''}`);
  return result;
});
printRow('all', results);

function printRow(title: string, all: Result[]): void {
  const lines = all.flatMap((result) => result.lines);
  const share = (test: (line: Result['lines'][number]) => unknown): string =>
    `${lines.filter(test).length} of ${lines.length}`;
  const fixed = all.filter(({ fixes }) => fixes > 0);
  const gain = (figure: 'bytes' | 'time'): string =>
    fixed.length > 0 ? change(geometricMean(fixed.map((result) => result[figure]))) : '';
  const shares = [
    share(({ isExplained }) => isExplained),
    share(({ finding }) => finding),
    share(({ hasFix }) => hasFix),
  ];
  console.log(`| ${[title, ...shares, sum(all.map(({ fixes }) => fixes)), gain('bytes'), gain('time')].join(' | ')} |`);
}
