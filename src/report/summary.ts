import { chargesOf, packageName, partsOf, type Charge } from './charges';
import { formatDeopts, formatEngine, formatStrings } from './heap-text';
import { groupsOf, type Line, linesOf } from './lines';
import { shortPath } from './paths';
import { printable } from './printable';
import { isOwn, type Profile, type Run } from './profile';
import { allBytes, totalBytes, totalExternalBytes } from './rows';
import { sourceLines, type ReadFile } from './source-lines';
import { formatTable, type Column } from './table';
import { formatAmount, formatBytes, formatCount, formatShare, formatWhole } from './units';
import { explain } from './why';

export interface SummaryView {
  /** Paths are shown from here. */
  cwd: string;
  /** The most lines in a list. */
  limit: number;
  /** Leave out the lines of packages and Node. */
  mine?: boolean | undefined;
  read: ReadFile;
}

/** Its `bytes` are all that it is charged with. */
type Hotspot = Line<Charge> & ReturnType<typeof partsOf> & { file: string; isOwn: boolean };

export const SECTIONS = { own: 'Your code', others: 'Packages and Node' };

/** More causes would push the table off the screen. */
const MOST_EXPLAINED = 5;
const EXPLAINED_SHARE = 0.01;
const OWN_PART = 2 / 3;

/** What a run allocated, its heaviest lines, the user's first, and whatever else it recorded. */
export function formatSummary(profile: Profile, view: SummaryView): string {
  const { cwd, limit, mine } = view;
  const lines = chargesOf(profile).flatMap((charges, at) => {
    const file = profile.files[at]!;
    if (mine && !isOwn(file)) return [];
    return linesOf(charges).map((line) => ({ ...line, ...partsOf(line.sites), file: file.path, isOwn: isOwn(file) }));
  });
  const ranked = (figure: 'bytes' | 'retainedBytes'): Hotspot[] =>
    lines.filter((line) => (line[figure] ?? 0) > 0).sort((a, b) => b[figure]! - a[figure]!);
  const [allOwn, allOthers] = [
    ranked('bytes').filter((line) => line.isOwn),
    ranked('bytes').filter((line) => !line.isOwn),
  ];
  const own = allOwn.slice(0, ownPart(allOwn.length, allOthers.length, limit));
  const others = allOthers.slice(0, limit - own.length);
  const section = (title: string, shown: Hotspot[]): string =>
    shown.length === 0 ? '' : `${title}\n\n${formatLines(shown, profile, view)}`;
  const least = EXPLAINED_SHARE * allBytes(profile);
  const explained = [...own, ...others].filter(({ bytes }) => bytes >= least).slice(0, MOST_EXPLAINED);
  return [
    [formatHeadline(profile), formatEngine(profile)].filter(Boolean).join('\n'),
    section(SECTIONS.own, own) || 'No line of your own code allocated enough to be sampled.',
    section(SECTIONS.others, others),
    formatCauses(explained, cwd),
    profile.run.retainedBy &&
      `Still alive at the end\n\n${formatRetained(ranked('retainedBytes').slice(0, limit), profile, cwd)}`,
    profile.strings && formatStrings(profile.strings.slice(0, limit)),
    formatDeopts(profile, cwd, limit),
    ...profile.run.warnings.map((warning) => `Note: ${printable(warning)}`),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** How many of `limit` rows go to the user's code, given how many own and other lines there are. */
export function ownPart(own: number, others: number, limit: number): number {
  return Math.min(own, Math.max(Math.ceil(OWN_PART * limit), limit - others));
}

export function formatHeadline(profile: Profile): string {
  const { durationMs, skippedMs, requests, node, processes, threads, state } = profile.run;
  const [bytes, external] = [totalBytes(profile), totalExternalBytes(profile)];
  const isImported = node === '';
  if (isImported) return `≈${formatBytes(bytes)} sampled, by function`;
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;
  const parts = [`≈${formatBytes(bytes)} allocated in ${seconds(durationMs)} on Node ${printable(node)}`];
  if (external > 0) parts.push(`${formatBytes(external)} more outside the heap`);
  if (requests)
    parts.push(
      `${formatWhole(requests)} request${requests === 1 ? '' : 's'} (≈${formatBytes((bytes + external) / requests)} each)`,
    );
  if (processes > 1) parts.push(`${processes} processes`);
  if (threads > processes) parts.push(`${threads} threads`);
  if (skippedMs !== undefined) parts.push(`the first ${seconds(skippedMs)} left out`);
  return parts.join(', ') + (state === 'complete' ? '' : ` (${state})`);
}

/** The sign shown before an inexact count. Such a count is an upper bound, unless the profile may miss a process. */
export function inexactSign(run: Pick<Run, 'state'> | undefined): string {
  return run?.state === 'partial' ? '≈' : '≤';
}

/** `250,000`, `≤250,000`, and `-` where nothing is counted. */
export function formatEvaluations(count: number, exact = true, sign = '≤'): string {
  return count === 0 ? '-' : `${exact ? '' : sign}${formatAmount(count)}`;
}

function formatLines(lines: Hotspot[], profile: Profile, { cwd, read }: SummaryView): string {
  const [total, sourceOf] = [allBytes(profile), sourceLines(profile, read, cwd)];
  const part = (title: string, sign: string, bytesOf: (line: Hotspot) => number): Column<Hotspot>[] =>
    lines.some(bytesOf)
      ? [{ title, numeric: true, cell: (line) => (bytesOf(line) > 0 ? sign + formatBytes(bytesOf(line)) : '-') }]
      : [];
  return formatTable(lines, [
    ...part('bytes', '≈', heapBytesOf),
    ...part('external', '', ({ externalBytes }) => externalBytes),
    ...part('in calls', '≈', ({ calledBytes }) => calledBytes),
    { title: 'share', numeric: true, cell: ({ bytes }) => formatShare(bytes, total) },
    { title: 'objects', numeric: true, cell: ({ objects }) => (objects > 0 ? `≈${formatCount(objects)}` : '-') },
    {
      title: 'count',
      numeric: true,
      cell: ({ counted }) => formatEvaluations(counted?.count ?? 0, counted?.exact, inexactSign(profile.run)),
    },
    { title: 'line', cell: (line) => placeOf(line, cwd) },
    { title: 'what', cell: ({ heaviest, sites: [first] }) => describe(first?.isExternal ? first : heaviest, profile) },
    // The function's name is in `what`.
    { title: 'source', cell: ({ file, line, heaviest }) => (heaviest.text ? sourceOf(file, line) : '') },
  ]);
}

function formatRetained(lines: Hotspot[], profile: Profile, cwd: string): string {
  const what = ({ sites }: Hotspot): string => {
    const site = sites.toSorted((a, b) => (b.retainedBytes ?? 0) - (a.retainedBytes ?? 0))[0]!;
    return describe(site, profile) + (site.kind === 'unplaced' ? '' : `: ${site.text}`);
  };
  return formatTable(lines, [
    { title: 'retained', numeric: true, cell: ({ retainedBytes = 0 }) => `≈${formatBytes(retainedBytes)}` },
    { title: 'allocated', numeric: true, cell: (line) => `≈${formatBytes(heapBytesOf(line))}` },
    { title: 'line', cell: (line) => placeOf(line, cwd) },
    { title: 'what', cell: what },
  ]);
}

/** The causes of the heaviest lines, each with the lines that have it. */
function formatCauses(lines: Hotspot[], cwd: string): string {
  const causes = groupsOf(lines, ({ sites }) => explain(sites).text).map(
    (alike) => `${printable(alike.map((line) => placeOf(line, cwd)).join(', '))}\n  ${explain(alike[0]!.sites).text}`,
  );
  return causes.join('\n');
}

function heapBytesOf({ bytes, calledBytes, externalBytes }: Hotspot): number {
  return bytes - calledBytes - externalBytes;
}

function placeOf({ file, line }: Hotspot, cwd: string): string {
  return `${shortPath(cwd, file)}:${line}`;
}

function describe(site: Charge, { functions }: Profile): string {
  const somewhere = site.kind === 'unplaced' ? `somewhere in ${functions[site.function]?.name}` : '';
  if (site.calleePackage !== undefined)
    return `↳ ${packageName(site.calleePackage)}${somewhere && `, from ${somewhere}`}`;
  return somewhere || (site.optimizedAway ? `${site.class}, until V8 optimized it away` : site.class);
}
