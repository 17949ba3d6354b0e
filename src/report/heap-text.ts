// Formats a run's other results: garbage collection, repeated strings and deoptimizations.
import { shortPath } from './paths';
import type { Deopt, Profile, RepeatedString } from './profile';
import { totalBytes } from './rows';
import { formatTable } from './table';
import { formatBytes, formatShare, formatWhole } from './units';

export const STRINGS_ADVICE =
  'Equal strings made at run time are separate copies. Share one constant, or intern them: look each up in a Map of ' +
  'the values seen so far, and keep the one that is found.';

export const DEOPT_EFFECT = 'Each time, the function falls back to slower code that allocates more.';

const DEOPT_REASONS: [RegExp, string][] = [
  [/map|instance type|instance migration/i, 'objects of different shapes reach this line'],
  [/call target|feedback cell|wrong value|constructor/i, 'different functions are called here'],
  [/wrong name|enum indices/i, 'different keys are used here'],
  [
    /overflow|lost precision|minus zero|NaN|division by zero|not int32|not uint32/i,
    'a number here stops being a small integer',
  ],
  [/out of bounds|array index/i, 'an index here is outside the array'],
  [/hole/i, 'an array here has holes'],
  [/not an? |smi/i, 'values of different types reach this line'],
];

export function explainDeopt({ reason }: Deopt): string {
  return (
    DEOPT_REASONS.find(([pattern]) => pattern.test(reason))?.[1] ??
    `an assumption of the optimizer fails here (${reason})`
  );
}

/** Empty where the run has no such figures. */
export function formatEngine(profile: Profile): string {
  const { engine, durationMs, threads } = profile.run;
  if (!engine) return '';
  const { collections, gcMs, peakHeapBytes } = engine;
  const rate = formatBytes((1000 * totalBytes(profile)) / Math.max(1, durationMs));
  const share = `${formatShare(gcMs, durationMs)} of the run${threads > 1 ? ', over all threads' : ''}`;
  return `≈${rate}/s; ${formatWhole(collections)} collection${collections === 1 ? '' : 's'} took ${formatWhole(gcMs)} ms (${share}); peak heap ${formatBytes(peakHeapBytes)}`;
}

export function formatStrings(strings: RepeatedString[]): string {
  if (strings.length === 0) return 'No string has many copies in memory at the end of the run.';
  const table = formatTable(strings, [
    { title: 'wasted', numeric: true, cell: ({ bytes }) => formatBytes(bytes) },
    { title: 'copies', numeric: true, cell: ({ copies }) => formatWhole(copies) },
    { title: 'value', cell: ({ value }) => JSON.stringify(value) },
    { title: 'held by', cell: ({ holder }) => holder },
  ]);
  return `Repeated strings\n\n${table}\n\n${STRINGS_ADVICE}`;
}

/** Most frequent first. */
export function deoptRows({ files }: Profile): (Deopt & { file: string; explanation: string })[] {
  const rows = files.flatMap(({ path, deopts = [] }) =>
    deopts.map((deopt) => ({ file: path, ...deopt, explanation: explainDeopt(deopt) })),
  );
  return rows.sort((a, b) => b.times - a.times);
}

/** Empty where there are none. */
export function formatDeopts(profile: Profile, cwd: string, limit: number | undefined): string {
  const rows = deoptRows(profile).slice(0, limit);
  const table = formatTable(rows, [
    { title: 'times', numeric: true, cell: ({ times }) => formatWhole(times) },
    { title: 'line', cell: ({ file, line }) => `${shortPath(cwd, file)}:${line}` },
    { title: 'why', cell: ({ explanation }) => explanation },
  ]);
  return rows.length === 0 ? '' : `Repeated deoptimizations\n\n${table}\n\n${DEOPT_EFFECT}`;
}
