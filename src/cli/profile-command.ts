import { constants } from 'node:os';
import { Option, type Command } from 'commander';
import { FATAL_SIGNALS, STOP_SIGNALS } from '../profiler/agent/shared-state';
import type { Target } from '../profiler/launch';
import { checkWritable } from '../profiler/profile-file';
import { runProfiled, type Running } from '../profiler/run';
import { saveCheckpoint, saveRun } from '../profiler/save-run';
import { InputError } from '../report/input-error';
import { printable } from '../report/printable';
import { COUNT_SOURCES, SAMPLERS, type CountSourceName, type SamplerName } from '../report/profile';
import { formatSummary } from '../report/summary';
import { readIfThere } from '../system/disk';
import { duration, wholeNumber } from './arguments';
import { loadLint } from './lint/command';
import { onFile, onStops, runsTarget, type TargetOptions } from './target';

interface Options extends TargetOptions {
  out?: string;
  sourceMaps: boolean;
  inlining: boolean;
  counts: CountSourceName;
  quiet?: boolean;
  live?: boolean;
  retained?: boolean;
  sampler?: SamplerName;
  strings?: boolean;
  deopts?: boolean;
  skip?: number;
  skipRequests?: number;
  restartFile?: string;
  mine?: boolean;
}

const HOTSPOTS = 15;
const RUNS_TWICE =
  'The program will run twice, as V8 cannot measure both what is allocated and what stays in memory in one run. ' +
  'Piped input reaches the first run only.';

export function addProfileCommand(program: Command): void {
  const command = program
    .command('profile')
    .summary('run a script or a command, and show which lines allocate')
    .usage('[options] SCRIPT [ARG...]\n       alloclens profile [options] -- COMMAND [ARG...]')
    .option('-o, --out <file>', 'save the profile')
    .option('--skip <time>', 'leave out the start of the run, as in --skip 5s', duration)
    .option('--skip-requests <count>', 'leave out the start of a server and its first HTTP requests', wholeNumber)
    .addOption(new Option('--restart-file <file>', 'restart counting each time this file appears').hideHelp())
    .option('--mine', 'list only the lines of your own code')
    .option('--no-source-maps', 'show generated files, not their sources')
    .option(
      '--no-inlining',
      'turn off function inlining; the profile then includes objects that V8 would optimize away',
    )
    .addOption(
      new Option('--counts <source>', "count with counters written into the source, or with V8's coverage")
        .choices(COUNT_SOURCES)
        .default('counters'),
    )
    .option('--retained', 'also show what is still in memory at the end; this runs the program twice')
    .addOption(
      new Option('--sampler <name>', 'the heap sampler to use for --retained; implies --retained').choices(SAMPLERS),
    )
    .option(
      '--strings',
      'also list strings with many copies in memory; their first characters are saved in the profile',
    )
    .option('--deopts', 'also mark lines where V8 repeatedly discarded optimized code')
    .option('--quiet', 'print no table')
    .option('--live', 'keep updating the --out file during a long run');
  runsTarget(command, profile);
}

async function profile(target: Target, options: Options): Promise<void> {
  const { out, live } = options;
  if (live && out === undefined) throw new InputError('--live needs --out FILE to write to.');
  if (out !== undefined) checkWritable(out);
  const retainedBy = options.sampler ?? (options.retained ? 'inspector' : undefined);
  if (retainedBy) console.error(`alloclens: ${RUNS_TWICE}`);
  // These signals mean that the terminal closed or a supervisor is stopping us, so no second run may start.
  let isDismissed = false;
  for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, () => (isDismissed = true));
  const result = await runProfiled({
    ...target,
    sourceMaps: options.sourceMaps,
    inlining: options.inlining,
    counts: options.counts,
    strings: options.strings,
    deopts: options.deopts,
    retainedBy,
    skipMs: options.skip,
    skipRequests: options.skipRequests,
    onStart: control(options),
    onSecondRun: (first) => {
      if (isDismissed) return false;
      if (out !== undefined) saveCheckpoint(out, first);
      console.error(
        'alloclens: The second run starts, to measure what stays in memory. ' +
          'If you stopped the first, stop this one too.',
      );
      return true;
    },
    onCheckpoint: live && out !== undefined ? (checkpoint) => saveCheckpoint(out, checkpoint) : undefined,
  });
  const exitCode = result.exitCode ?? 128 + constants.signals[result.signal ?? 'SIGKILL'];
  process.exitCode = exitCode;
  if ('failure' in result) {
    process.exitCode = exitCode || 2;
    throw result.failure;
  }
  const view = { cwd: process.cwd(), limit: HOTSPOTS, mine: options.mine, read: readIfThere };
  if (!options.quiet) console.error(`\n${formatSummary(result.profile, view)}\n`);
  if (out !== undefined) saveRun(out, result.profile);
  if (options.quiet) return;
  const findings = loadLint().formatHotFindings(result.profile, out);
  if (findings) console.error(`${findings}\n`);
  console.error(
    out === undefined
      ? 'Add --out FILE to keep the profile, for "alloclens report" and "alloclens lint --profile".'
      : `Saved as ${printable(out)}`,
  );
}

/** The first stop signal is left to the program to handle. A second one, or the stop file, forces it to end. */
function control(options: Options): (program: Running) => void {
  let running: { program: Running; signalled: boolean } | undefined;
  onFile(options.restartFile, () => running?.program.restartCounting());
  // These need not mean a stop: a program may reload on SIGUSR2, as often as it likes.
  for (const signal of FATAL_SIGNALS.filter((other) => !STOP_SIGNALS.includes(other)))
    process.on(signal, () => void running?.program.signal(signal));
  onStops(options, (signal) => {
    if (!running) process.exit(128 + constants.signals[signal ?? 'SIGINT']);
    void (signal && !running.signalled ? running.program.signal(signal) : running.program.stop());
    running.signalled = true;
  });
  return (program) => (running = { program, signalled: false });
}
