// A running program -> a Profile.
import { InputError } from '../report/input-error';
import { PROFILE_FORMAT, PROFILE_VERSION, type Profile, type Run } from '../report/profile';
import type { Recording } from './agent/protocol';
import { attribute } from './attribution/attribute';
import { scriptName } from './attribution/origin';
import { readIfThere } from './attribution/source-file';
import { parseScript } from './attribution/syntax';
import { planLaunch, type PlannedLaunch, type Target } from './launch';
import { Program, type Exit, type Stoppable } from './program';
import { RunFolder } from './run-folder';

export interface RunOptions extends Target {
  sourceMaps: boolean;
  /** Called once the program has been started, to let the caller stop it. */
  onStart?: (program: Stoppable) => void;
  /** Called with each checkpoint of a program that is still running. */
  onCheckpoint?: ((profile: Profile) => void) | undefined;
}

/** Either a profile, or the reason why the program gave none. */
export type RunResult = Exit & ({ profile: Profile } | { failure: InputError });

const POLL_MS = 250;
/** Attributing checkpoints may take one part in this many of the time. */
const CHECKPOINT_RATIO = 5;

export async function runProfiled(options: RunOptions): Promise<RunResult> {
  const launch = await planLaunch(options);
  const folder = new RunFolder();
  let stopWatching = (): void => undefined;
  try {
    const program = new Program(launch, folder);
    options.onStart?.(program);
    const { onCheckpoint } = options;
    if (onCheckpoint) {
      stopWatching = watch(folder, () => onCheckpoint(toProfile(folder, folder.recordings(), options, undefined)));
    }
    const exit = await program.ended;
    stopWatching();
    const recordings = folder.recordings();
    const failure = whyNoProfile(launch, folder, recordings, exit);
    return failure
      ? { ...exit, failure: new InputError(failure) }
      : { ...exit, profile: toProfile(folder, recordings, options, exit) };
  } finally {
    stopWatching();
    folder.remove();
  }
}

function watch(folder: RunFolder, changed: () => void): () => void {
  let revision = '';
  let notBefore = 0;
  const timer = setInterval(() => {
    const began = performance.now();
    if (began < notBefore || revision === folder.revision()) return;
    revision = folder.revision();
    changed();
    notBefore = began + (performance.now() - began) * CHECKPOINT_RATIO;
  }, POLL_MS);
  return () => clearInterval(timer);
}

function toProfile(folder: RunFolder, recordings: Recording[], options: RunOptions, exit: Exit | undefined): Profile {
  const durationMs = Date.now() - folder.createdAt.getTime();
  const processes = folder.processes();
  const warnings = new Set<string>();
  const { samplingInterval, ...tables } = attribute(recordings, {
    sourceMaps: options.sourceMaps,
    warn: (message) => void warnings.add(message),
    textOf: (script) => folder.textOf(script),
  });

  const lost = processes.filter(({ finished, fault }) => !finished || fault !== undefined);
  const isPartial = lost.length > 0 || processes.some(({ killed }) => killed);
  const state: Run['state'] = !exit ? 'running' : isPartial ? 'partial' : 'complete';
  if (state === 'partial') {
    const cause = lost.find(({ fault }) => fault)?.fault ?? 'a process was killed or ran out of memory';
    warnings.add(`This profile is partial: ${cause}. It shows the last checkpoint.`);
  }
  const run: Run = {
    command: options.args,
    cwd: options.cwd,
    node: processes[0]?.node ?? '',
    startedAt: folder.createdAt.toISOString(),
    durationMs,
    state,
    exitCode: exit?.exitCode ?? null,
    signal: exit?.signal ?? null,
    processes: processes.length,
    threads: recordings.length,
    samplingInterval,
    warnings: [...warnings],
  };
  return { format: PROFILE_FORMAT, version: PROFILE_VERSION, run, ...tables };
}

function whyNoProfile(
  { script }: PlannedLaunch,
  folder: RunFolder,
  recordings: Recording[],
  exit: Exit,
): string | undefined {
  const processes = folder.processes();
  if (processes.length === 0) {
    return script === undefined
      ? 'The command started no Node process that could be profiled. It must run Node 20 or later, and pass NODE_OPTIONS on.'
      : 'Node did not start, or could not start the profiler. Check its arguments; the permission model is not supported.';
  }
  if (recordings.length === 0) {
    const fault =
      processes.find((note) => note.fault)?.fault ??
      `it ended by ${exit.signal ?? 'force'} before its first checkpoint`;
    return `The program gave no profile: ${fault}. Let it run longer, or end it with Ctrl+C.`;
  }
  if (script === undefined || exit.exitCode === 0 || exit.signal !== null) return undefined;
  const error = processes.find((note) => note.error)?.error;
  if (error === undefined || hasStarted(script, recordings)) return undefined;
  return `${script} did not start: ${syntaxErrorIn(script) ?? error.split('\n', 1)[0] ?? ''}. Fix that and profile again.`;
}

/** An ES module has not started while its imports run, so any of the user's own code counts. */
function hasStarted(script: string, recordings: Recording[]): boolean {
  const isOwn = (url: string): boolean => !url.includes('node_modules') || scriptName(url) === script;
  return recordings.some(({ scripts }) =>
    scripts.some(({ url, functions }) => isOwn(url) && functions.some(({ steps }) => steps.length > 0)),
  );
}

function syntaxErrorIn(script: string): string | undefined {
  try {
    if (/\.[cm]?js$/.test(script)) parseScript(readIfThere(script) ?? '');
    return undefined;
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    return loc && `it has a syntax error on line ${loc.line}: ${message.replace(/ \(\d+:\d+\)$/, '')}`;
  }
}
