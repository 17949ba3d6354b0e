import { formatDeopts, formatEngine, formatStrings } from './heap-text';
import { groupsOf, type Line, linesOf } from './lines';
import { shortPath } from './paths';
import type { Profile, Site } from './profile';
import { totalBytes } from './rows';
import { formatTable, printable, type Column } from './table';
import { formatBytes, formatCount, formatShare, formatWhole } from './units';
import { explain } from './why';

type Hotspot = Line & { file: string };
type Weight = 'bytes' | 'retainedBytes';

/** More causes would push the table off the screen. */
const MOST_EXPLAINED = 5;
const EXPLAINED_SHARE = 0.01;

/** What a run allocated, its `limit` heaviest lines, and whatever else it recorded. Paths are shown from `cwd`. */
export function formatSummary(profile: Profile, cwd: string, limit: number): string {
  const total = totalBytes(profile);
  const lines = profile.files.flatMap(({ path, sites }) => linesOf(sites).map((line) => ({ ...line, file: path })));
  const top = (figure: Weight): Hotspot[] =>
    lines
      .filter((line) => (line[figure] ?? 0) > 0)
      .sort((a, b) => b[figure]! - a[figure]!)
      .slice(0, limit);
  const size = (title: string, figure: Weight): Column<Hotspot> => ({
    title,
    numeric: true,
    cell: (line) => `≈${formatBytes(line[figure] ?? 0)}`,
  });
  const where = (figure: Weight): Column<Hotspot>[] => [
    { title: 'line', cell: (line) => placeOf(line, cwd) },
    {
      title: 'what',
      cell: ({ sites, heaviest }) =>
        describe(
          figure === 'bytes' ? heaviest : sites.toSorted((a, b) => (b[figure] ?? 0) - (a[figure] ?? 0))[0],
          profile,
        ),
    },
  ];
  const allocated = formatTable(top('bytes'), [
    size('bytes', 'bytes'),
    { title: 'share', numeric: true, cell: ({ bytes }) => formatShare(bytes, total) },
    { title: 'objects', numeric: true, cell: ({ objects }) => `≈${formatCount(objects)}` },
    {
      title: 'count',
      numeric: true,
      cell: ({ heaviest }) => formatEvaluations(heaviest.count, heaviest.exact),
    },
    ...where('bytes'),
  ]);
  const explained = top('bytes').filter(({ bytes }, at) => at < MOST_EXPLAINED && bytes >= EXPLAINED_SHARE * total);
  const retained = formatTable(top('retainedBytes'), [
    size('retained', 'retainedBytes'),
    size('allocated', 'bytes'),
    ...where('retainedBytes'),
  ]);
  return [
    [formatHeadline(profile), formatEngine(profile)].filter(Boolean).join('\n'),
    allocated,
    formatCauses(explained, cwd),
    profile.run.retainedBy && `Still alive at the end\n\n${retained}`,
    profile.strings && formatStrings(profile.strings.slice(0, limit)),
    formatDeopts(profile, cwd, limit),
    ...profile.run.warnings.map((warning) => `Note: ${printable(warning)}`),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function formatHeadline(profile: Profile): string {
  const { durationMs, node, processes, threads, state } = profile.run;
  const isImported = node === '';
  if (isImported) return `≈${formatBytes(totalBytes(profile))} sampled, by function`;
  const parts = [
    `≈${formatBytes(totalBytes(profile))} allocated in ${(durationMs / 1000).toFixed(1)} s on Node ${printable(node)}`,
  ];
  if (processes > 1) parts.push(`${processes} processes`);
  if (threads > processes) parts.push(`${threads} threads`);
  return parts.join(', ') + (state === 'complete' ? '' : ` (${state})`);
}

/** `250,000`, `≤250,000` for an upper bound, and `-` where nothing is counted. */
export function formatEvaluations(count: number, exact: boolean): string {
  return count === 0 ? '-' : `${exact ? '' : '≤'}${formatWhole(count)}`;
}

/** The causes of the heaviest lines, each with the lines that have it. */
function formatCauses(lines: Hotspot[], cwd: string): string {
  const causes = groupsOf(lines, ({ sites }) => explain(sites).text).map(
    (alike) => `${printable(alike.map((line) => placeOf(line, cwd)).join(', '))}\n  ${explain(alike[0]!.sites).text}`,
  );
  return causes.join('\n');
}

function placeOf({ file, line }: Hotspot, cwd: string): string {
  return `${shortPath(cwd, file)}:${line}`;
}

function describe(site: Site | undefined, { functions }: Profile): string {
  if (!site) return '';
  if (site.kind === 'unplaced') return `somewhere in ${functions[site.function]?.name}`;
  return site.optimizedAway ? `${site.class}, until V8 optimized it away` : `${site.class}: ${site.text}`;
}
