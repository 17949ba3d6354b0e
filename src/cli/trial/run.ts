import { constants } from 'node:os';
import type { AnalysisOptions } from '../../analysis';
import { planLaunch, type PlannedLaunch, type Target } from '../../profiler/launch';
import { checkWritable, replaceFile } from '../../profiler/profile-file';
import { InputError } from '../../report/input-error';
import { printable } from '../../report/printable';
import { checkEdits } from '../../trial/check';
import { endingOf } from '../../trial/outcome';
import type { FilePosition } from '../../trial/protocol';
import { describeRow, tallyOf, type TrialRow } from '../../trial/rows';
import { findVerdicts, type Candidate, type Evidence } from '../../trial/verdicts';
import { describeProblem, shown } from '../lint/problems';
import { onStops, type TargetOptions } from '../target';
import { openFiles, type TrialFile } from './files';
import { typeChecksFor } from './type-check';

export interface TrialOptions extends Pick<AnalysisOptions, 'freeze'> {
  fix?: boolean;
  ignoreOutput?: boolean;
  format: 'text' | 'json';
  out?: string;
}

type Results = Map<Candidate, TrialRow>;

const COMMAND_FAILED = 1;
const SECOND_RUN_DIFFERS = 'the second run, in which objects and arrays are proxies, ended differently';

/** Returns the exit code: 1 where the command fails or is unstable, whatever the verdicts are. */
export async function runTrial(
  paths: string[],
  target: Target,
  options: TrialOptions & TargetOptions,
): Promise<number> {
  if (options.out !== undefined) checkWritable(options.out);
  const launch = await planLaunch(target);
  const files = await openFiles(paths, options);
  const candidates = files.flatMap((file) => file.candidates);
  const command = target.args.join(' ');
  const results: Results = new Map();
  const stopping = new AbortController();
  onStops(options, (signal) => {
    process.exitCode = 128 + constants.signals[signal ?? 'SIGINT'];
    stopping.abort();
  });
  let fault: string | undefined;
  try {
    if (candidates.length > 0) {
      const verdicts = await findVerdicts(candidates, launch, stopping.signal, (chunk) => process.stderr.write(chunk));
      candidates.forEach((candidate, at) => results.set(candidate, rowOf(candidate, verdicts.evidence[at]!)));
      for (const row of verdicts.isWhole ? [] : results.values())
        if (row.verdict === 'unchanged') row.reason ??= SECOND_RUN_DIFFERS;
      if (!verdicts.isWhole) note(`Some places and changes may be missing, as ${SECOND_RUN_DIFFERS}.`);
      if (verdicts.exitCode !== 0) fault = `it ${endingOf(verdicts)}`;
      else if (options.fix) fault = await fix(files, results, launch, stopping.signal, options);
    }
  } catch (error) {
    throw stopping.signal.aborted ? new InputError('The trial was stopped, and no file was edited.') : error;
  }
  const output = options.format === 'json' ? asJson(results) : asText(results, command, options);
  if (options.out === undefined) process.stdout.write(output);
  else replaceFile(options.out, output);
  if (fault === undefined) return 0;
  const wayOut = fault.includes('printed')
    ? 'Make its output the same on every run, or add --ignore-output'
    : 'Make it pass';
  note(
    `\`${command}\` cannot serve as evidence, because ${fault}. ${options.fix ? 'Nothing was edited. ' : ''}${wayOut}, and try again.`,
  );
  return COMMAND_FAILED;
}

function rowOf({ file, line, column, reason }: Candidate, evidence: Evidence): TrialRow {
  const { count, verdict, changedAt, isCompared, comparedAt } = evidence;
  const row = { file, line, column, count, verdict, changedAt };
  if (verdict !== 'unchanged') return row;
  return isCompared
    ? { ...row, comparedAt: comparedAt ?? null, reason: 'two of its values are told apart by identity' }
    : { ...row, reason };
}

/** Returns why the command cannot check an edit, if it cannot. */
async function fix(
  files: TrialFile[],
  results: Results,
  launch: PlannedLaunch,
  cancel: AbortSignal,
  options: TrialOptions,
): Promise<string | undefined> {
  const unchanged = [...results].filter(([, { verdict }]) => verdict === 'unchanged');
  for (const [, row] of unchanged) row.fixed = false;
  const wanted = unchanged.flatMap(([candidate, { reason }]) => (reason === undefined ? candidate : []));
  // An unstable command is the likelier cause of a second run that differs.
  if (wanted.length === 0 && !unchanged.some(([, { reason }]) => reason === SECOND_RUN_DIFFERS)) return undefined;
  const byFile = (hoisted: Candidate[]): [TrialFile, Candidate[]][] =>
    files
      .map((file): [TrialFile, Candidate[]] => [file, hoisted.filter((one) => one.file === file.file)])
      .filter(([, own]) => own.length > 0);
  const contentsWith = async (hoisted: Candidate[]): Promise<Map<string, Buffer>> =>
    new Map(
      await Promise.all(byFile(hoisted).map(async ([file, own]) => [file.file, await file.contentWith(own)] as const)),
    );
  const checked = await checkEdits(wanted, {
    launch,
    typeChecks: typeChecksFor(
      wanted.map(({ file }) => file),
      launch,
    ),
    cancel,
    ignoresOutput: options.ignoreOutput ?? false,
    contentsWith,
    report: (progress) => note(`${progress}…`),
  });
  if ('fault' in checked) return checked.fault;
  for (const [candidate, reason] of checked.refused) results.get(candidate)!.reason = reason;
  for (const [file, own] of byFile(checked.kept)) {
    const outcome = await file.save(own).then(
      () => ({ fixed: true }),
      (error: unknown) => ({ reason: `its file could not be saved (${describeProblem(error).replace(/\.$/, '')})` }),
    );
    for (const candidate of own) Object.assign(results.get(candidate)!, outcome);
  }
  return undefined;
}

function asJson(results: Results): string {
  const paths = (key: string, value: unknown): unknown => (key === 'file' ? shown(value as string) : value);
  return `${JSON.stringify([...results.values()], paths, 2)}\n`;
}

function asText(results: Results, command: string, options: TrialOptions): string {
  if (results.size === 0) return 'No constant literal escapes in these files, so the command was not run.\n';
  const where = ({ file, line, column }: FilePosition): string => `${shown(file)}:${line}:${column}`;
  const lines = [...results].map(([{ noun, name }, row]) =>
    printable(`${where(row)}  ${describeRow(row, noun, command, where)}${row.fixed ? ` Hoisted as ${name}.` : ''}`),
  );
  const count = (test: (row: TrialRow) => unknown): number => [...results.values()].filter(test).length;
  const fixable = count(({ verdict, reason }) => verdict === 'unchanged' && reason === undefined);
  const summary = [
    `Watched ${results.size} literal${results.size === 1 ? '' : 's'}: ${tallyOf([...results.values()])}.`,
    options.fix ? `Hoisted ${count(({ fixed }) => fixed)}.` : fixable > 0 ? `--fix tries to hoist ${fixable}.` : '',
    count(({ reason }) => reason?.includes('printed')) > 0 ? 'With --ignore-output, only the exit code counts.' : '',
    count(({ count: uses }) => uses) > 0
      ? 'This is evidence, not proof: code that did not run may still change a value.'
      : 'None was seen to run. The command must run these files on Node, or a build of them that has source maps.',
  ];
  return `${lines.join('\n')}\n\n${summary.filter(Boolean).join(' ')}\n`;
}

function note(message: string): void {
  console.error(`alloclens: ${printable(message)}`);
}
