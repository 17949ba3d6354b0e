// Objects by line in optimized code, on generated programs of one file.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { mean } from '../statistics';
import { generate, judge } from './generated';
import { percent, print, type Part } from './part';
import { profileOf } from './runs';

const TARGET = 0.85;

export const optimized: Part = (runner, { seeds }) => {
  print('Generated, optimized code', 'on right line', 'on free lines', 'falsely removed', 'found removed');
  const verdicts = seeds.map((seed) => {
    const program = generate(seed);
    const file = path.join(runner.scratch, 'generated.cjs');
    writeFileSync(file, program.text);
    const verdict = judge(program, profileOf(runner, [file]).files.find((entry) => entry.path === file)?.sites ?? []);
    const { onTrueLine, onFreeLines, falselyRemoved, foundRemoved, removable } = verdict;
    print(
      `seed ${seed}`,
      percent(onTrueLine),
      percent(onFreeLines, 2),
      falselyRemoved,
      `${foundRemoved} of ${removable}`,
    );
    return verdict;
  });
  const score = mean(verdicts.map(({ onTrueLine }) => onTrueLine));
  print('mean', percent(score));
  return score >= TARGET && verdicts.every(({ falselyRemoved }) => falselyRemoved === 0);
};
