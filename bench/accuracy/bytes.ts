// Total bytes with default flags, against V8's sampler alone.
import { installWorkloads } from '../programs';
import { median } from '../statistics';
import { change, label, print, type Part } from './part';
import { profileOf, totalOf, type Runner } from './runs';
import { bytesUnder, sampleAlone } from './sampler';

const TOLERANCE = 0.1;
const RUNS = { reference: 5, ours: 3 };
/** V8's default, at which the sampler costs next to nothing. */
const COARSE_INTERVAL = 524_288;
/**
 * Each sample stops the program while the compiler's thread goes on, so many samples make less of the work run
 * unoptimized. This many take a few percent of a second's run, and leave 2% of noise in one total.
 */
const SAMPLES = 2500;

export const bytes: Part = (runner, { workloads }) => {
  const programOf = installWorkloads();
  print('Total bytes', 'sampler, MB', 'its least', 'its most', 'Alloc Lens', '--no-inlining');
  const results = workloads.map((workload) => {
    const args = [programOf(workload), String(workload.size)];
    const { references, ours } = totalsOf(runner, args);
    const [reference, least, most] = [median(references), Math.min(...references), Math.max(...references)];
    const isMet = Math.abs(ours / reference - 1) <= TOLERANCE || (least <= ours && ours <= most);
    const notInlined = totalOf(profileOf(runner, args, ['--no-inlining']), 'bytes');
    const changes = [least, most, ours, notInlined].map((total) => change(total / reference));
    print(label(workload), Math.round(reference / 1e6), ...changes, ...(isMet ? [] : ['missed']));
    return isMet;
  });
  return results.every(Boolean);
};

/** The two kinds of run take turns, so that a change in the machine's load reaches both. */
function totalsOf(runner: Runner, args: string[]): { references: number[]; ours: number } {
  const interval = Math.ceil(bytesUnder(sampleAlone(runner, args, COARSE_INTERVAL)) / SAMPLES);
  const references: number[] = [];
  const ours: number[] = [];
  while (references.length < RUNS.reference) {
    references.push(bytesUnder(sampleAlone(runner, args, interval)));
    if (ours.length < RUNS.ours) ours.push(totalOf(profileOf(runner, args), 'bytes'));
  }
  return { references, ours: median(ours) };
}
