import { Option, type Command } from 'commander';
import { changedFiles, readProfile } from '../profiler/profile-file';
import { Allocations } from '../report/allocations';
import { shortPath } from '../report/paths';
import type { Profile } from '../report/profile';
import { siteRows, type GroupKey } from '../report/rows';
import { formatHeadline } from '../report/summary';
import { printable } from '../report/table';
import { collect, commaList, wholeNumber } from './arguments';

interface Options {
  groupBy: GroupKey[];
  from?: string[];
  notFrom?: string[];
  sort: 'bytes' | 'count';
  limit?: number;
  format: 'text' | 'json';
}

const TEXT_ROWS = 30;
const NAMED_FILES = 5;

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .summary('query a saved profile')
    .argument('<file>', 'a profile saved by "alloclens profile --out"')
    .option('--group-by <keys>', 'any of file, line, function, class, package', commaList, ['file', 'line'])
    .option('--from <pattern>', 'only files whose path has this text or matches this glob', collect)
    .option('--not-from <pattern>', 'leave out such files', collect)
    .addOption(new Option('--sort <figure>', 'what comes first').choices(['bytes', 'count']).default('bytes'))
    .option('--limit <rows>', `the most rows to print (default: ${TEXT_ROWS} as text, otherwise all)`, wholeNumber)
    .addOption(new Option('--format <format>').choices(['text', 'json']).default('text'))
    .action(report);
}

function report(file: string, options: Options): void {
  const profile = readProfile(file);
  let chain = Allocations.of({ rows: () => siteRows(profile), cwd: process.cwd(), sampled: true }).groupBy(
    ...options.groupBy,
  );
  for (const pattern of options.from ?? []) chain = chain.from(pattern);
  for (const pattern of options.notFrom ?? []) chain = chain.notFrom(pattern);
  chain = options.sort === 'count' ? chain.sortByCount() : chain.sortBySize();

  if (options.format === 'json') console.log(JSON.stringify(chain.toArray().slice(0, options.limit), null, 2));
  else console.log(`${formatHeadline(profile)}\n\n${chain.toText({ limit: options.limit ?? TEXT_ROWS })}`);
  for (const note of notesOn(profile)) console.error(`Note: ${printable(note)}`);
}

function notesOn(profile: Profile): string[] {
  const changed = changedFiles(profile).map((file) => shortPath(process.cwd(), file));
  if (changed.length === 0) return profile.run.warnings;
  const names = changed.slice(0, NAMED_FILES).join(', ') + (changed.length > NAMED_FILES ? ' and others' : '');
  return [...profile.run.warnings, `Changed since the run, so these line numbers are stale: ${names}. Profile again.`];
}
