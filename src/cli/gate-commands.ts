import { Option, type Command } from 'commander';
import { findBudgets } from '../config/budgets';
import { readProfile } from '../profiler/profile-file';
import { checkBudgets, isOverBudget } from '../report/budgets';
import { diffProfiles } from '../report/diff';
import { formatBudgets, formatDiff } from '../report/gate-text';
import { InputError } from '../report/input-error';
import { perRequest } from '../report/per-request';
import { formatWhole } from '../report/units';
import { percentage, perOption } from './arguments';

type Format = 'text' | 'markdown' | 'json';

const REGRESSION = 1;

export function addGateCommands(program: Command): void {
  const format = (): Option => new Option('--format <format>').choices(['text', 'markdown', 'json']).default('text');
  program
    .command('diff')
    .summary('show what grew and shrank between two profiles, and fail on a regression')
    .argument('<base>', 'the earlier profile')
    .argument('<new>', "the later one, which is also checked against the project's budgets")
    .addOption(
      new Option('--max-increase <percent>', 'how much the total may rise').argParser(percentage).default(0.15, '15%'),
    )
    .addOption(perOption())
    .addOption(format())
    .action(diff);
  program
    .command('check')
    .summary("check a profile against the budgets in the project's config")
    .argument('<file>', 'a profile saved by "alloclens profile --out"')
    .addOption(format())
    .action(check);
}

function diff(
  baseFile: string,
  newFile: string,
  { maxIncrease, format, per }: { maxIncrease: number; format: Format; per?: 'request' },
): void {
  const [base, next] = [readProfile(baseFile), readProfile(newFile)];
  const result = per
    ? diffProfiles(perRequest(base, baseFile), perRequest(next, newFile), maxIncrease)
    : diffProfiles(base, next, maxIncrease);
  const [before, after] = [base.run.requests, next.run.requests];
  if (!per && before && after && before !== after)
    result.warnings.push(
      `The runs served ${formatWhole(before)} and ${formatWhole(after)} requests. ` +
        'Add --per request to compare the cost of one request.',
    );
  const budgets = checkBudgets(next, findBudgets(process.cwd()));
  if (format === 'json') console.log(JSON.stringify({ ...result, per, budgets }, null, 2));
  else {
    console.log(formatDiff(result, maxIncrease, [next.run.cwd, base.run.cwd], format, per));
    if (budgets.length > 0) console.log(`\n${formatBudgets(budgets, format)}`);
  }
  if (result.regression || isOverBudget(budgets)) process.exitCode = REGRESSION;
}

function check(file: string, { format }: { format: Format }): void {
  const profile = readProfile(file);
  const budgets = checkBudgets(profile, findBudgets(process.cwd()));
  if (budgets.length === 0) {
    throw new InputError(
      'There are no budgets to check. Add to alloclens.config.json: { "budgets": [{ "fail": "100 MB" }] }',
    );
  }
  console.log(format === 'json' ? JSON.stringify({ budgets }, null, 2) : formatBudgets(budgets, format));
  if (profile.run.state !== 'complete') console.error('Note: The profile is partial, so its figures are too low.');
  if (isOverBudget(budgets)) process.exitCode = REGRESSION;
}
