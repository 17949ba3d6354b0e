// A running program -> a Profile.
import type { StdioOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { InputError } from '../report/input-error';
import type { CountSourceName, Profile, SamplerName } from '../report/profile';
import { cacheFolder } from './agent/counting/cache';
import { RESTARTS } from './agent/protocol';
import { assemble } from './assemble';
import { planLaunch, type PlannedLaunch, type Target } from './launch';
import { hasStarted, whyNoProfile } from './no-profile';
import { Program, type Exit, type Stoppable } from './program';
import { addRetained, findSamplerPackage, retainedInterval } from './retained';
import { RunFolder } from './run-folder';
import type { Skip } from './skipping';

/** What the caller can do with a program that runs. */
export interface Running extends Stoppable {
  restartCounting(): void;
}

export interface RunOptions extends Target, Skip {
  sourceMaps: boolean;
  inlining: boolean;
  counts: CountSourceName;
  strings?: boolean | undefined;
  deopts?: boolean | undefined;
  /** Runs the program a second time, with this sampler, to see what stays alive. */
  retainedBy?: SamplerName | undefined;
  /** Called each time the program has been started, to let the caller stop it. */
  onStart?: (program: Running) => void;
  /** Called with each checkpoint of a program that is still running. */
  onCheckpoint?: ((profile: Profile) => void) | undefined;
  /** Called with the whole profile of the first run, before the second. It returns whether that is still wanted. */
  onSecondRun?: (first: Profile) => boolean;
}

/** Either a profile, or the reason why the program gave none. */
export type RunResult = Exit & ({ profile: Profile } | { failure: InputError });

const POLL_MS = 250;
/** Attributing checkpoints may take one part in this many of the time. */
const CHECKPOINT_RATIO = 5;

export async function runProfiled(options: RunOptions): Promise<RunResult> {
  const { strings, deopts, retainedBy, skipRequests } = options;
  const counters = options.counts === 'counters' ? { cacheFolder: cacheFolder(options.env) } : undefined;
  const launch = { ...(await planLaunch(options)), noInlining: !options.inlining, counters, skipRequests };
  const packagePath = retainedBy && findSamplerPackage(retainedBy, launch);
  const first = await runOnce({ ...launch, strings, deopts }, options, 'inherit');
  if (!retainedBy || 'failure' in first) return first;

  if (options.onSecondRun?.(first.profile) === false) return first;
  const retained = { interval: retainedInterval(first.profile), packagePath };
  // Inlining does not change what stays alive, and without it each survivor is sampled in its own function.
  // Its output goes to standard error, so that a pipe gets the program's output once.
  const second = await runOnce({ ...launch, retained, noInlining: true }, { ...options, onCheckpoint: undefined }, [
    'inherit',
    2,
    'inherit',
  ]);
  if ('profile' in second) addRetained(first.profile, second.profile, retainedBy);
  else first.profile.run.warnings.push(`There are no retained bytes. ${second.failure.message}`);
  return first;
}

async function runOnce(launch: PlannedLaunch, options: RunOptions, stdio: StdioOptions): Promise<RunResult> {
  const folder = new RunFolder();
  const assembly = { ...options, folder, launch };
  let stopWatching = (): void => undefined;
  const skipping = options.skipMs ? setTimeout(() => folder.restartCounting(RESTARTS.time), options.skipMs) : undefined;
  try {
    if (launch.deopts && /\s/.test(folder.path)) {
      throw new InputError(
        `V8 cannot log to ${folder.path}, as that has a space. Set TMPDIR or TEMP to a folder with none.`,
      );
    }
    const program = new Program(launch, folder, stdio);
    options.onStart?.({
      signal: (signal) => program.signal(signal),
      stop: () => program.stop(),
      restartCounting: () => void (existsSync(folder.path) && folder.restartCounting()),
    });
    const { onCheckpoint } = options;
    const showCheckpoint = (): void => {
      const soFar = folder.recordings();
      // A script that then fails to start must leave the last profile as it was.
      if (launch.script === undefined || hasStarted(launch.script, soFar))
        onCheckpoint?.(assemble(assembly, soFar, undefined));
    };
    if (onCheckpoint) stopWatching = watch(folder, showCheckpoint);
    const exit = await program.ended;
    stopWatching();
    const recordings = folder.recordings();
    const failure = whyNoProfile(launch, folder, recordings, exit);
    return failure
      ? { ...exit, failure: new InputError([failure, ...folder.warnings()].join(' ')) }
      : { ...exit, profile: assemble(assembly, recordings, exit) };
  } finally {
    clearTimeout(skipping);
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
