import { type Command, InvalidArgumentError, Option } from 'commander';
import { FREEZE_MODES, RULE_NAMES, type RuleName, SCOPES, SEVERITIES } from '../../analysis/rules/names';
import { commaList, percentage } from '../arguments';
import type * as Run from './run';

export function addLintCommand(program: Command): void {
  program
    .command('lint')
    .description('Find needless allocations in hot code, and fix them.')
    .argument('<path...>', 'files, or folders to search')
    .option('--fix', 'apply every fix that is proved safe')
    .addOption(new Option('--scope <scope>', 'look at hot code (the default), or at every function').choices(SCOPES))
    .addOption(new Option('--freeze <when>', 'which constants get Object.freeze (default: auto)').choices(FREEZE_MODES))
    .addOption(new Option('--min-severity <severity>', 'leave out findings below this one').choices(SEVERITIES))
    .option('--min-share <percent>', "leave out findings with less of the profile's bytes, such as 1%", share)
    .option('--include-generated', 'also fix files that are marked as generated')
    .option('--no-project-tools', "do not run the project's Prettier, Biome or ESLint to make fixes fit it")
    .option('--disable <rules>', 'rules to turn off, with commas between them', ruleList)
    .option('--profile <file>', 'rank findings by the bytes in a saved profile')
    .addOption(
      new Option('--format <format>', 'how to print the findings').choices(['text', 'json', 'sarif']).default('text'),
    )
    .action(async (paths: string[], options: Run.LintOptions) => {
      process.exitCode = await loadLint().runLint(paths, options);
    });
}

/** The parser is large, and most commands do not need it. */
export function loadLint(): typeof Run {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` would scan the bundle for exports.
  return require('./run') as typeof Run;
}

function share(value: string): number {
  if (percentage(value) > 1) throw new InvalidArgumentError('Give a percentage of up to 100, such as 1%.');
  return percentage(value);
}

function ruleList(value: string, earlier: string[] = []): string[] {
  const names = commaList(value);
  const unknown = names.find((name) => !RULE_NAMES.includes(name as RuleName));
  if (unknown !== undefined)
    throw new InvalidArgumentError(`No rule is named "${unknown}". The rules are ${RULE_NAMES.join(', ')}.`);
  return [...earlier, ...names];
}
