// Finds the edits that leave a command's result unchanged. It never writes to the user's files.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { PlannedLaunch } from '../profiler/launch';
import { differenceOf, endingOf, outcomeOf, type Outcome } from './outcome';
import type { EditedFile } from './protocol';
import { runCommand } from './run-command';
import { patienceFor, type Candidate } from './verdicts';

export interface Checking {
  launch: PlannedLaunch;
  /** Their errors must stay the same too. */
  typeChecks: PlannedLaunch[];
  cancel: AbortSignal;
  /** Compare the exit code alone. */
  ignoresOutput: boolean;
  /** The contents of each file in which some of these are hoisted. */
  contentsWith: (hoisted: Candidate[]) => Promise<Map<string, Buffer>>;
  report: (progress: string) => void;
}

export type Checked =
  /** Why the command cannot tell a good edit from a bad one. */
  | { fault: string }
  /** With the reason for each that was not kept. */
  | { kept: Candidate[]; refused: Map<Candidate, string> };

interface Attempt {
  outcome: Outcome;
  ms: number;
  /** The edits that appeared in no compiled script. */
  unseen: Candidate[];
}

export async function checkEdits(wanted: Candidate[], checking: Checking): Promise<Checked> {
  const { report } = checking;
  report('Running it twice without edits, to record its normal result');
  const base = await attempt([], checking);
  if (base.outcome.exitCode !== 0) return { fault: `it ${endingOf(base.outcome)} before any edit` };
  const mostMs = patienceFor(base.ms);
  const unstable = (difference: string): Checked => ({
    fault: `it is unstable: with the same files, another run ${difference}`,
  });
  const wavering = differenceOf(base.outcome, (await attempt([], checking, mostMs)).outcome);
  if (wavering) return unstable(wavering);

  const checkTypes = async (hoisted: Candidate[]): Promise<Outcome[]> => {
    const outcomes = [];
    for (const launch of checking.typeChecks)
      outcomes.push((await attempt(hoisted, { ...checking, launch, ignoresOutput: false })).outcome);
    return outcomes;
  };
  const usualErrors = wanted.length > 0 ? await checkTypes([]) : [];
  const refused = new Map<Candidate, string>();
  let kept: Candidate[] = [];
  let isLastKept = true;
  const add = async (more: Candidate[]): Promise<void> => {
    if (more.length === 0) return;
    report(`Running it with ${kept.length + more.length} of ${wanted.length} edits`);
    const breaksTypes = (await checkTypes([...kept, ...more])).some(
      (errors, at) => errors.lines.length > usualErrors[at]!.lines.length,
    );
    const { outcome, unseen } = breaksTypes ? base : await attempt([...kept, ...more], checking, mostMs);
    const changed = differenceOf(base.outcome, outcome);
    const difference = breaksTypes ? 'TypeScript reports a new error' : changed && `the command ${changed}`;
    const unchecked = difference ? [] : more.filter((candidate) => unseen.includes(candidate));
    isLastKept = !difference && unchecked.length === 0;
    for (const candidate of unchecked)
      refused.set(candidate, 'the command ran a built or cached copy of the file, so the edit could not be checked');
    if (!difference) kept = [...kept, ...more.filter((candidate) => !refused.has(candidate))];
    else if (more.length === 1) refused.set(more[0]!, `with it ${difference}`);
    else for (const half of [more.slice(0, more.length >> 1), more.slice(more.length >> 1)]) await add(half);
  };
  await add(wanted);
  if (isLastKept) return { kept, refused };
  // This run also rebuilds the command's output files with only the kept edits.
  report('Running it with the edits that are kept');
  const last = differenceOf(base.outcome, (await attempt(kept, checking, mostMs)).outcome);
  return last ? unstable(last) : { kept, refused };
}

async function attempt(hoisted: Candidate[], checking: Checking, mostMs?: number): Promise<Attempt> {
  const { launch, cancel, ignoresOutput } = checking;
  const contents = await checking.contentsWith(hoisted);
  const edited = (folder: string): EditedFile[] =>
    [...contents].map(([file, bytes], at) => {
      const copy = path.join(folder, `${at}.edited`);
      writeFileSync(copy, bytes);
      return { file, copy, names: hoisted.flatMap((one) => (one.file === file && one.name) || []) };
    });
  const output = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  const ran = await runCommand(launch, (folder) => ({ mode: 'check', files: edited(folder) }), {
    cancel,
    mostMs,
    onOutput: (chunk, stream) => void (ignoresOutput || output[stream].push(chunk)),
  });
  const seen = new Set(ran.events.map((event) => ('name' in event ? `${event.name} ${event.file}` : '')));
  return {
    outcome: outcomeOf(ran, `${Buffer.concat(output.stdout).toString()}\n${Buffer.concat(output.stderr).toString()}`),
    ms: ran.ms,
    unseen: hoisted.filter(({ file, name }) => !seen.has(`${name} ${file}`)),
  };
}
