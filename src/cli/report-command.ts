import { Option, type Command } from 'commander';
import { flameGraphHtml } from '../flame-graph/page';
import { changedFiles, readProfile, replaceFile } from '../profiler/profile-file';
import { Allocations } from '../report/allocations';
import { toCsv } from '../report/exports/csv';
import { toHeapProfile } from '../report/exports/heapprofile';
import { toPprof } from '../report/exports/pprof';
import { deoptRows, formatDeopts, formatEngine, formatStrings } from '../report/heap-text';
import { InputError } from '../report/input-error';
import { aliasPath, shortPath } from '../report/paths';
import { perRequest } from '../report/per-request';
import { printable } from '../report/printable';
import type { Profile, RepeatedString } from '../report/profile';
import type { GroupKey, Row } from '../report/rows';
import { sourceLines } from '../report/source-lines';
import { formatHeadline, ownPart, SECTIONS } from '../report/summary';
import { explainLines } from '../report/why';
import { isSameFile, readIfThere } from '../system/disk';
import { collect, commaList, perOption, wholeNumber } from './arguments';

interface Options {
  groupBy: GroupKey[];
  from?: string[];
  notFrom?: string[];
  mine?: boolean;
  per?: 'request';
  sort: 'bytes' | 'count' | 'retained';
  strings?: boolean;
  deopts?: boolean;
  limit?: number;
  minCount?: number;
  aliasPaths?: boolean;
  format: (typeof FORMATS)[number];
  out?: string;
}

const FORMATS = ['text', 'json', 'csv', 'html', 'heapprofile', 'pprof'] as const;
const ROW_FORMATS = ['text', 'json', 'csv'];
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
    .option('--mine', 'only your own code, including what its calls into packages allocate')
    .addOption(perOption())
    .addOption(
      new Option('--sort <figure>', 'the figure to sort by, highest first')
        .choices(['bytes', 'count', 'retained'])
        .default('bytes'),
    )
    .option('--limit <rows>', `the most rows to print (default: ${TEXT_ROWS} as text, otherwise all)`, wholeNumber)
    .addOption(new Option('--format <format>').choices(FORMATS).default('text'))
    .option('--min-count <count>', 'leave out rows with a lower count', wholeNumber)
    .addOption(new Option('--strings', 'list the repeated strings of a run with --strings').conflicts('deopts'))
    .option('--deopts', 'list the repeated deoptimizations of a run with --deopts')
    .option('--alias-paths', 'write files as <PWD>/… and <pkg:name>/…')
    .option('-o, --out <file>', 'write to this file, not to standard output')
    .action(report);
}

function report(file: string, options: Options): void {
  if (options.format === 'pprof' && options.out === undefined && process.stdout.isTTY) {
    throw new InputError('pprof is a binary format. Add --out FILE.');
  }
  if (options.out !== undefined && isSameFile(options.out, file)) {
    throw new InputError(`--out would replace the profile itself. Name another file.`);
  }
  if (options.per && (options.strings || options.deopts || !ROW_FORMATS.includes(options.format)))
    throw new InputError(
      '--per request works only for the table of allocations, as text, json or csv. Leave it out here.',
    );
  const profile = readProfile(file);
  if (options.per) perRequest(profile, file);
  const output = render(profile, options);
  if (options.out === undefined) process.stdout.write(output);
  else replaceFile(options.out, output);
  for (const note of notesOn(profile)) console.error(`Note: ${printable(note)}`);
}

function render(profile: Profile, options: Options): string | Uint8Array {
  const { format, groupBy, limit } = options;
  if (options.strings)
    return renderList(stringsOf(profile), ['value', 'copies', 'bytes', 'holder'], formatStrings, options);
  if (options.deopts) {
    const asText = (): string =>
      formatDeopts(profile, process.cwd(), limit) ||
      'No repeated deoptimizations were recorded. Only "profile --deopts" records them.';
    return renderList(deoptRows(profile), ['file', 'line', 'times', 'reason', 'explanation'], asText, options);
  }
  if (format === 'html') return flameGraphHtml(profile);
  const chain = query(profile, options);
  if (format === 'text') {
    const heading = [
      formatHeadline(profile),
      formatEngine(profile),
      options.per && 'The figures below are for one request.',
    ];
    return `${heading.filter(Boolean).join('\n')}\n\n${tables(chain, profile, options)}\n`;
  }
  if (format === 'json')
    return `${JSON.stringify(explained(chain.toArray().slice(0, limit), profile, options), null, 2)}\n`;
  if (format === 'csv')
    return toCsv(chain.toArray().slice(0, limit), [
      ...groupBy,
      'count',
      'objects',
      'bytes',
      'exact',
      ...(profile.run.retainedBy ? ['retainedBytes'] : []),
      'externalBytes',
      'calledBytes',
    ]);
  const { from, notFrom, mine } = options;
  const files = new Set(
    query(profile, { from, notFrom, mine, groupBy: ['file'] })
      .toArray()
      .map((row) => row.file),
  );
  return (format === 'pprof' ? toPprof : toHeapProfile)(profile, (path) => files.has(path));
}

/** When rows are grouped by file and sorted by bytes, the user's own code comes first. */
function tables(chain: Allocations, profile: Profile, { groupBy, sort, limit = TEXT_ROWS }: Options): string {
  const isByFile = groupBy.includes('file');
  const lineOf = isByFile && groupBy.includes('line') ? sourceLines(profile, readIfThere, process.cwd()) : undefined;
  const sourceOf = lineOf && (({ file, line }: Row): string => lineOf(file, line));
  if (!isByFile || sort !== 'bytes') return chain.toText({ limit, sourceOf });
  const [own, others] = [chain.mine().sortByCost(), chain.notMine()];
  const [ownRows, otherRows] = [own.toArray().length, others.toArray().length];
  if (ownRows === 0 || otherRows === 0) return (ownRows === 0 ? others : own).toText({ limit, sourceOf });
  const shown = ownPart(ownRows, otherRows, limit);
  const rest = shown < limit ? [SECTIONS.others, others.toText({ limit: limit - shown, sourceOf })] : [];
  return [SECTIONS.own, own.toText({ limit: shown, sourceOf }), ...rest].join('\n\n');
}

function explained(rows: Row[], profile: Profile, { groupBy, aliasPaths }: Options): (Row & { why?: string })[] {
  if (!groupBy.includes('file') || !groupBy.includes('line')) return rows;
  const named = (file: string): string => (aliasPaths ? aliasPath(process.cwd(), file) : file);
  const causes = new Map([...explainLines(profile)].map(([file, lines]) => [named(file), lines]));
  return rows.map((row) => ({ ...row, why: causes.get(row.file)?.get(row.line)?.text }));
}

function stringsOf({ strings }: Profile): RepeatedString[] {
  if (strings) return strings;
  throw new InputError(
    'This profile has no strings. Record it with --strings, and let the program end or stop it with Ctrl+C.',
  );
}

function renderList<Item extends object>(
  all: Item[],
  columns: string[],
  asText: (items: Item[]) => string,
  { format, limit }: Options,
): string {
  const items = all.slice(0, limit);
  if (format === 'text') return `${asText(items)}\n`;
  if (format === 'json') return `${JSON.stringify(items, null, 2)}\n`;
  if (format === 'csv') return toCsv(items, columns);
  throw new InputError(`That list cannot be written as ${format}. Choose text, json or csv.`);
}

function query(profile: Profile, options: Partial<Options>): Allocations {
  let chain = Allocations.ofProfile(profile, process.cwd()).groupBy(...(options.groupBy ?? []));
  for (const pattern of options.from ?? []) chain = chain.from(pattern);
  for (const pattern of options.notFrom ?? []) chain = chain.notFrom(pattern);
  if (options.mine) chain = chain.mine();
  if (options.per) chain = chain.perRequest();
  if (options.aliasPaths) chain = chain.aliasPaths();
  if (options.sort === 'retained' && !profile.run.retainedBy)
    throw new InputError('This profile has no retained bytes. Record it with --retained.');
  const sorted = {
    bytes: options.mine ? chain.sortByCost() : chain.sortBySize(),
    count: chain.sortByCount(),
    retained: chain.sortByRetained(),
  };
  return sorted[options.sort ?? 'bytes'].atLeast(options.minCount ?? 0);
}

function notesOn(profile: Profile): string[] {
  const changed = changedFiles(profile).map((file) => shortPath(process.cwd(), file));
  if (changed.length === 0) return profile.run.warnings;
  const names = changed.slice(0, NAMED_FILES).join(', ') + (changed.length > NAMED_FILES ? ' and others' : '');
  return [...profile.run.warnings, `Changed since the run, so these line numbers are stale: ${names}. Profile again.`];
}
