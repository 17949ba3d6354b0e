import { type Command, Option } from 'commander';
import { FREEZE_MODES } from '../../analysis/rules/names';
import { InputError } from '../../report/input-error';
import { loadLint } from '../lint/command';
import { addTargetOptions, reportingErrors, targetOf, type TargetOptions } from '../target';
import type { TrialOptions } from './run';

export function addTrialCommand(program: Command): void {
  const command = program
    .command('trial')
    .summary('run your tests to learn which escaping literals are never changed, and can be shared')
    .usage('[options] PATH... -- COMMAND [ARG...]')
    .argument('<path...>', 'files, or folders to search; after --, the command to run, or a script')
    .option('--fix', 'hoist and freeze the unchanged ones, where the result of the command stays the same')
    .addOption(new Option('--freeze <when>', 'which values get Object.freeze (default: auto)').choices(FREEZE_MODES))
    .option('--ignore-output', 'with --fix, compare only the exit code of the command')
    .addOption(new Option('--format <format>').choices(['text', 'json']).default('text'))
    .option('-o, --out <file>', 'write to this file, not to standard output');
  addTargetOptions(command).action((words: string[], options: TrialOptions & TargetOptions) =>
    reportingErrors(options, async () => {
      // Commander drops the "--" itself.
      const args = process.argv.includes('--') ? process.argv.slice(process.argv.indexOf('--') + 1) : [];
      const paths = words.slice(0, words.length - args.length);
      if (args.length === 0 || paths.length === 0)
        throw new InputError('A trial needs files and a command, as in: alloclens trial src -- npm test');
      const isScript = /\.([cm]?[jt]s|[jt]sx)$/.test(args[0]!);
      process.exitCode = await loadLint().runTrial(paths, targetOf(args, !isScript, options), options);
    }),
  );
}
