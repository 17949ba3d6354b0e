import { type Command, Option } from 'commander';
import type { LintOptions } from './run';

export function addLintCommand(program: Command): void {
  program
    .command('lint')
    .description('Find constants that hot code builds again and again, and hoist them.')
    .argument('<path...>', 'files, or folders to search')
    .option('--fix', 'apply every fix that is proved safe')
    .addOption(
      new Option('--scope <scope>', 'look at hot code, or at every function')
        .choices(['loops', 'functions'])
        .default('loops'),
    )
    .addOption(
      new Option('--freeze <when>', 'which constants get Object.freeze')
        .choices(['auto', 'always', 'never'])
        .default('auto'),
    )
    .option('--profile <file>', 'rank findings by the bytes in a saved profile')
    .addOption(new Option('--format <format>', 'how to print the findings').choices(['text', 'json']).default('text'))
    .action(async (paths: string[], options: LintOptions) => {
      // The parser is large, and no other command needs it.
      const { runLint } = await import('./run');
      process.exitCode = runLint(paths, options);
    });
}
