// The options that say what to run, which `profile` and `measure` share.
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
  command
    .argument(
      '<script...>',
      'a JavaScript or TypeScript file and its arguments; after --, any command that starts Node',
    )
    .option('--node <path>', 'the Node to run on (default: the one that runs alloclens)')
    .option('--node-arg <arg>', 'an argument for Node, as in --node-arg=--expose-gc; may be repeated', collect)
    .addOption(new Option('--stop-file <file>', 'stop the program once this file exists').hideHelp())
    .addOption(new Option('--error-file <file>', 'where to write why there is no result').hideHelp())
    .passThroughOptions()
    .action(async (args: string[], options: Options) => {
      // Commander drops the "--" that tells a command from a script.
      const isCommand = process.argv.at(-args.length - 1) === '--';
      try {
        await run(
          {
            args,
            isCommand,
            node: options.node,
            nodeArgs: options.nodeArg ?? [],
            cwd: process.cwd(),
            env: process.env,
          },
          options,
        );
      } catch (error) {
        if (options.errorFile) writeFileSync(options.errorFile, (error as Error).message);
        throw error;
      }
    });
}

/** Calls `stop` for each stop signal, and with none each time the stop file appears. */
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
