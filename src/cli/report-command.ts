import { Option, type Command } from 'commander';
import { flameGraphHtml } from '../flame-graph/page';
import { realPath } from '../profiler/attribution/source-file';
import { changedFiles, readProfile, replaceFile } from '../profiler/profile-file';
import { Allocations } from '../report/allocations';
import { toCsv } from '../report/exports/csv';
import { toHeapProfile } from '../report/exports/heapprofile';
import { toPprof } from '../report/exports/pprof';
import { InputError } from '../report/input-error';
import { shortPath } from '../report/paths';
import type { Profile } from '../report/profile';
import type { GroupKey } from '../report/rows';
import { formatHeadline } from '../report/summary';
import { printable } from '../report/table';
import { collect, commaList, wholeNumber } from './arguments';

interface Options {
  groupBy: GroupKey[];
  from?: string[];
  notFrom?: string[];
  sort: 'bytes' | 'count';
  limit?: number;
  minCount?: number;
  aliasPaths?: boolean;
  format: (typeof FORMATS)[number];
  out?: string;
}

const FORMATS = ['text', 'json', 'csv', 'html', 'heapprofile', 'pprof'] as const;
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
    .addOption(new Option('--format <format>').choices(FORMATS).default('text'))
    .option('--min-count <count>', 'leave out rows with a lower count', wholeNumber)
    .option('--alias-paths', 'write files as <PWD>/… and <pkg:name>/…')
    .option('-o, --out <file>', 'write to this file, not to standard output')
    .action(report);
}

function report(file: string, options: Options): void {
  if (options.format === 'pprof' && options.out === undefined && process.stdout.isTTY) {
    throw new InputError('pprof is a binary format. Add --out FILE.');
  }
  if (options.out !== undefined && realPath(options.out) === realPath(file)) {
    throw new InputError(`--out would replace the profile itself. Name another file.`);
  }
  const profile = readProfile(file);
  const output = render(profile, options);
  if (options.out === undefined) process.stdout.write(output);
  else replaceFile(options.out, output);
  for (const note of notesOn(profile)) console.error(`Note: ${printable(note)}`);
}

function render(profile: Profile, options: Options): string | Uint8Array {
  const { format, groupBy, limit } = options;
  if (format === 'html') return flameGraphHtml(profile);
  const chain = query(profile, options);
  if (format === 'text') return `${formatHeadline(profile)}\n\n${chain.toText({ limit: limit ?? TEXT_ROWS })}\n`;
  if (format === 'json') return `${JSON.stringify(chain.toArray().slice(0, limit), null, 2)}\n`;
  if (format === 'csv')
    return toCsv(chain.toArray().slice(0, limit), [...groupBy, 'count', 'objects', 'bytes', 'exact']);
  const { from, notFrom } = options;
  const files = new Set(
    query(profile, { from, notFrom, groupBy: ['file'] })
      .toArray()
      .map((row) => row.file),
  );
  return (format === 'pprof' ? toPprof : toHeapProfile)(profile, (path) => files.has(path));
}

function query(profile: Profile, options: Partial<Options>): Allocations {
  let chain = Allocations.ofProfile(profile, process.cwd()).groupBy(...(options.groupBy ?? []));
  for (const pattern of options.from ?? []) chain = chain.from(pattern);
  for (const pattern of options.notFrom ?? []) chain = chain.notFrom(pattern);
  if (options.aliasPaths) chain = chain.aliasPaths();
  return (options.sort === 'count' ? chain.sortByCount() : chain.sortBySize()).atLeast(options.minCount ?? 0);
}

function notesOn(profile: Profile): string[] {
  const changed = changedFiles(profile).map((file) => shortPath(process.cwd(), file));
  if (changed.length === 0) return profile.run.warnings;
  const names = changed.slice(0, NAMED_FILES).join(', ') + (changed.length > NAMED_FILES ? ' and others' : '');
  return [...profile.run.warnings, `Changed since the run, so these line numbers are stale: ${names}. Profile again.`];
}
