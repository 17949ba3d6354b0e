// Compares runs of a program before and after a change, made with V8's normal settings.
import { formatBytes, formatRise } from './units';

export const MEASURE_RUNS = 5;

export interface MeasuredRun {
  bytes: number;
  gcMs: number;
  ms: number;
  /** A hash of the standard output and the exit code. */
  outcome: string;
  /** It exited with a code other than 0. */
  failed?: boolean;
}

export interface Measurement {
  runs: MeasuredRun[];
}

export interface Comparison {
  /** `differs`: the program's output changed, whatever else did. */
  verdict: 'better' | 'worse' | 'same' | 'differs';
  summary: string;
  lines: string[];
}

const milliseconds = (ms: number): string => `${Number(ms.toPrecision(ms < 10 ? 2 : 3))} ms`;

/**
 * A change under the share `least`, or under `leastAmount`, is treated as drift, however steady each series of runs is.
 */
const FIGURES = [
  { key: 'bytes', title: 'Allocated', format: formatBytes, least: 0.02, leastAmount: 200_000 },
  { key: 'gcMs', title: 'GC time', format: milliseconds, least: 0.2, leastAmount: 5 },
  { key: 'ms', title: 'Run time', format: milliseconds, least: 0.1, leastAmount: 20 },
] as const;

export function compareMeasurements(before: Measurement, after: Measurement): Comparison {
  const figures = FIGURES.map(({ key, title, format, least, leastAmount }) => {
    const [old, now] = [spread(before.runs.map((run) => run[key])), spread(after.runs.map((run) => run[key]))];
    const change = now.median - old.median;
    // The medians must be further apart than the two series are wide, so the series cannot overlap.
    const isReal =
      Math.min(before.runs.length, after.runs.length) >= 3 &&
      Math.abs(change) > Math.max(old.range + now.range, least * old.median, leastAmount);
    const show = ({ median, range }: Spread): string => `${format(median)} ±${format(range / 2)}`;
    const line = `${title}: ${show(old)} → ${show(now)} (${isReal ? formatRise(old.median, now.median) : 'within noise'})`;
    return {
      key,
      line,
      direction: isReal ? Math.sign(change) : 0,
      words: `${title.toLowerCase()} ${formatRise(old.median, now.median)}`,
    };
  });
  const [old, now] = [before, after].map(({ runs }) => new Set(runs.map(({ outcome }) => outcome))) as [
    Set<string>,
    Set<string>,
  ];
  const isSteady = old.size === 1;
  const differs = isSteady && (now.size > 1 || !old.has([...now][0] ?? ''));
  const output = differs
    ? 'The output or exit code changed.'
    : isSteady
      ? 'The output is the same.'
      : 'The output varies from run to run, so it could not be compared.';

  const moved = (direction: number): string =>
    figures
      .filter((figure) => figure.direction === direction)
      .map(({ words }) => words)
      .join(', ');
  // GC time is part of the run time, and fewer but longer collections are no loss.
  const isWorse = figures.some(({ key, direction }) => direction > 0 && key !== 'gcMs');
  const isBetter = figures.some(({ key, direction }) => direction < 0 && key !== 'gcMs');
  const lines = [...figures.map(({ line }) => line), output];
  if (differs) return { verdict: 'differs', summary: output, lines };
  if (before.runs.some(({ failed }) => failed)) {
    return {
      verdict: 'same',
      summary: 'The program fails with and without the change, so the figures show no gain.',
      lines,
    };
  }
  if (isWorse) return { verdict: 'worse', summary: `It got worse: ${moved(1)}. ${output}`, lines };
  if (isBetter) return { verdict: 'better', summary: `A gain: ${moved(-1)}. ${output}`, lines };
  return { verdict: 'same', summary: `No gain beyond noise. ${output}`, lines };
}

interface Spread {
  median: number;
  range: number;
}

function spread(values: number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  return { median: sorted[sorted.length >> 1] ?? 0, range: (sorted.at(-1) ?? 0) - (sorted[0] ?? 0) };
}
