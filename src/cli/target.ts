// The options that say what to run, which `profile`, `measure` and `trial` share.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { STOP_SIGNALS } from '../profiler/agent/shared-state';
import type { Target } from '../profiler/launch';
import { collect } from './arguments';

export interface TargetOptions {
  node?: string;
  nodeArg?: string[];
  stopFile?: string;
  errorFile?: string;
}

const FILE_POLL_MS = 100;

export function runsTarget<Options extends TargetOptions>(
  command: Command,
  run: (target: Target, options: Options) => Promise<void>,
): void {
  addTargetOptions(command)
    .argument(
      '<script...>',
      'a JavaScript or TypeScript file and its arguments; after --, any command that starts Node',
    )
    .passThroughOptions()
    .action((args: string[], options: Options) => {
      // Commander drops the "--" that tells a command from a script.
      const isCommand = process.argv.at(-args.length - 1) === '--';
      return reportingErrors(options, () => run(targetOf(args, isCommand, options), options));
    });
}

export function addTargetOptions(command: Command): Command {
  return command
    .option('--node <path>', 'the Node to run on (default: the one that runs alloclens)')
    .option('--node-arg <arg>', 'an argument for Node, as in --node-arg=--expose-gc; may be repeated', collect)
    .addOption(new Option('--stop-file <file>', 'stop the program once this file exists').hideHelp())
    .addOption(new Option('--error-file <file>', 'if there is no result, write the reason to this file').hideHelp());
}

export function targetOf(args: string[], isCommand: boolean, { node, nodeArg = [] }: TargetOptions): Target {
  return { args, isCommand, node, nodeArgs: nodeArg, cwd: process.cwd(), env: process.env };
}

export async function reportingErrors({ errorFile }: TargetOptions, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (errorFile) writeFileSync(errorFile, (error as Error).message);
    throw error;
  }
}

/** Calls `stop` with each stop signal, and without a signal each time the stop file appears. */
export function onStops({ stopFile }: TargetOptions, stop: (signal: NodeJS.Signals | undefined) => void): void {
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop(signal));
  onFile(stopFile, () => stop(undefined));
}

/** Each time that `file` appears, removes it and calls `act`. */
export function onFile(file: string | undefined, act: () => void): void {
  if (file === undefined) return;
  setInterval(() => {
    if (!existsSync(file)) return;
    rmSync(file, { force: true });
    act();
  }, FILE_POLL_MS).unref();
}
