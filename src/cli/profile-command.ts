import { accessSync, constants as access, existsSync, statSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { STOP_SIGNALS } from '../profiler/agent/shared-state';
import { writeProfile } from '../profiler/profile-file';
import type { Program } from '../profiler/program';
import { runProfiled } from '../profiler/run';
import { InputError } from '../report/input-error';
import { formatSummary } from '../report/summary';
import { printable } from '../report/table';
import { collect } from './arguments';

interface Options {
  out?: string;
  node?: string;
  nodeArg?: string[];
  sourceMaps: boolean;
  quiet?: boolean;
  live?: boolean;
  stopFile?: string;
  errorFile?: string;
}

const HOTSPOTS = 15;
const STOP_POLL_MS = 100;

export function addProfileCommand(program: Command): void {
  program
    .command('profile')
    .summary('run a script or a command, and show which lines allocate')
    .usage('[options] SCRIPT [ARG...]\n       alloclens profile [options] -- COMMAND [ARG...]')
    .argument(
      '<script...>',
      'a JavaScript or TypeScript file and its arguments; after --, any command that starts Node',
    )
    .option('-o, --out <file>', 'save the profile')
    .option('--node <path>', 'the Node to run on (default: the one that runs alloclens)')
    .option('--node-arg <arg>', 'an argument for Node, as in --node-arg=--expose-gc; may be repeated', collect)
    .option('--no-source-maps', 'show generated files, not their sources')
    .option('--quiet', 'print no table')
    .option('--live', 'rewrite --out at each checkpoint of a long run')
    .addOption(new Option('--stop-file <file>', 'stop the program once this file exists').hideHelp())
    .addOption(new Option('--error-file <file>', 'where to write why there is no profile').hideHelp())
    .passThroughOptions()
    .action(async (args: string[], options: Options) => {
      try {
        await profile(args, options);
      } catch (error) {
        if (options.errorFile) writeFileSync(options.errorFile, (error as Error).message);
        throw error;
      }
    });
}

async function profile(args: string[], options: Options): Promise<void> {
  const { out, live } = options;
  if (live && out === undefined) throw new InputError('--live needs --out FILE to write to.');
  if (out !== undefined) checkWritable(out);
  const result = await runProfiled({
    args,
    // Commander drops the "--" that tells a command from a script.
    isCommand: process.argv.at(-args.length - 1) === '--',
    node: options.node,
    nodeArgs: options.nodeArg ?? [],
    cwd: process.cwd(),
    env: process.env,
    sourceMaps: options.sourceMaps,
    onStart: (running) => passOnStops(running, options.stopFile),
    onCheckpoint: live && out !== undefined ? (checkpoint) => writeProfile(out, checkpoint) : undefined,
  });
  const exitCode = result.exitCode ?? 128 + constants.signals[result.signal ?? 'SIGKILL'];
  process.exitCode = exitCode;
  if ('failure' in result) {
    process.exitCode = exitCode || 2;
    throw result.failure;
  }
  if (!options.quiet) console.error(`\n${formatSummary(result.profile, process.cwd(), HOTSPOTS)}\n`);
  if (out !== undefined) writeProfile(out, result.profile);
  if (options.quiet) return;
  console.error(
    out === undefined
      ? 'Add --out FILE to keep the profile, for "alloclens report" and "alloclens lint --profile".'
      : `Saved as ${printable(out)}`,
  );
}

/** Refuses before the run, so that no run is lost to a mistyped path. */
function checkWritable(out: string): void {
  try {
    accessSync(path.dirname(path.resolve(out)), access.W_OK);
    if (!statSync(out, { throwIfNoEntry: false })?.isDirectory()) return;
  } catch {
    // Refused below.
  }
  throw new InputError(`Cannot write ${out}. Name a file in a folder that exists and that you can write to.`);
}

/** The first signal is the program's to handle. A second one, or the stop file, ends it for certain. */
function passOnStops(running: Pick<Program, 'signal' | 'stop'>, stopFile: string | undefined): void {
  let signalled = false;
  for (const signal of STOP_SIGNALS) {
    process.on(signal, () => {
      void (signalled ? running.stop() : running.signal(signal));
      signalled = true;
    });
  }
  if (stopFile === undefined) return;
  const timer = setInterval(() => {
    if (!existsSync(stopFile)) return;
    clearInterval(timer);
    void running.stop();
  }, STOP_POLL_MS).unref();
}
