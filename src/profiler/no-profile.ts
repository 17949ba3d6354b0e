import { readIfThere } from '../system/disk';
import { OLDEST_NODE } from './agent/node-version';
import type { Recording } from './agent/protocol';
import { scriptName } from './attribution/placement/origin';
import { parseScript } from './syntax';
import type { PlannedLaunch } from './launch';
import type { Exit } from './program';
import type { RunFolder } from './run-folder';

/** The reason, for a run that has nothing worth showing. */
export function whyNoProfile(
  { script }: PlannedLaunch,
  folder: RunFolder,
  recordings: Recording[],
  exit: Exit,
): string | undefined {
  const processes = folder.processes();
  if (processes.length === 0) {
    return script === undefined
      ? `The command started no Node process that could be profiled. It must run Node ${OLDEST_NODE} or later, and pass NODE_OPTIONS on.`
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
  const cause = syntaxErrorIn(script) ?? error.split('\n', 1)[0] ?? '';
  return `${script} did not start: ${cause.replace(/\.$/, '')}. Fix that and profile again.`;
}

/** An ES module has not started while its imports run, so any of the user's own code counts. */
export function hasStarted(script: string, recordings: Recording[]): boolean {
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
