// Real code has no truth once it is optimized. Without inlining each sample is in its own function, so where inlining
// removes little, a default profile should agree with that one about as well as a second such profile does.
import { installWorkloads } from '../programs';
import { mean } from '../statistics';
import { label, percent, print, type Part } from './part';
import { profileOf, totalOf } from './runs';
import { linesOf, overlap } from './score';

/** Has no target: objects that V8 removes after inlining rightly lower the agreement. */
export const agreement: Part = (runner, { workloads }) => {
  const programOf = installWorkloads();
  print('Lines, against --no-inlining', 'default', 'a second run', 'ratio of totals');
  const rows = workloads.map((workload) => {
    const args = [programOf(workload), String(workload.size)];
    const reference = profileOf(runner, args, ['--no-inlining']);
    const inlined = profileOf(runner, args);
    const row = [inlined, profileOf(runner, args, ['--no-inlining'])].map((profile) =>
      overlap(linesOf(profile, 'bytes'), linesOf(reference, 'bytes')),
    );
    const ratio = totalOf(inlined, 'bytes') / totalOf(reference, 'bytes');
    print(label(workload), ...row.map((share) => percent(share)), ratio.toFixed(2));
    return row;
  });
  print('mean', ...[0, 1].map((column) => percent(mean(rows.map((row) => row[column] ?? 0)))));
  return true;
};
