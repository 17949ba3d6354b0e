import { formatDeopts, formatEngine, formatStrings } from './heap-text';
import { shortPath } from './paths';
import type { Profile, Site } from './profile';
import { totalBytes } from './rows';
import { formatTable, printable, type Column } from './table';
import { formatBytes, formatCount, formatShare, formatWhole } from './units';

interface Hotspot {
  file: string;
  line: number;
  sites: Site[];
  bytes: number;
  retainedBytes: number;
}

type Weight = 'bytes' | 'retainedBytes';

/** What a run allocated, its `limit` heaviest lines, and whatever else it recorded. Paths are shown from `cwd`. */
export function formatSummary(profile: Profile, cwd: string, limit: number): string {
  const total = totalBytes(profile);
  const lines = linesOf(profile);
  const top = (figure: Weight): Hotspot[] =>
    lines
      .filter((line) => line[figure] > 0)
      .sort((a, b) => b[figure] - a[figure])
      .slice(0, limit);
  const size = (title: string, figure: Weight): Column<Hotspot> => ({
    title,
    numeric: true,
    cell: (line) => `≈${formatBytes(line[figure])}`,
  });
  const where = (figure: Weight): Column<Hotspot>[] => [
    { title: 'line', cell: ({ file, line }) => `${shortPath(cwd, file)}:${line}` },
    {
      title: 'what',
      cell: ({ sites }) => describe(sites.toSorted((a, b) => (b[figure] ?? 0) - (a[figure] ?? 0))[0], profile),
    },
  ];
  const allocated = formatTable(top('bytes'), [
    size('bytes', 'bytes'),
    { title: 'share', numeric: true, cell: ({ bytes }) => formatShare(bytes, total) },
    { title: 'objects', numeric: true, cell: ({ sites }) => `≈${formatCount(sum(sites, 'objects'))}` },
    {
      title: 'count',
      numeric: true,
      cell: ({ sites }) =>
        formatEvaluations(
          sum(sites, 'count'),
          sites.every(({ exact }) => exact),
        ),
    },
    ...where('bytes'),
  ]);
  const retained = formatTable(top('retainedBytes'), [
    size('retained', 'retainedBytes'),
    size('allocated', 'bytes'),
    ...where('retainedBytes'),
  ]);
  return [
    [formatHeadline(profile), formatEngine(profile)].filter(Boolean).join('\n'),
    allocated,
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

function linesOf({ files }: Profile): Hotspot[] {
  return files.flatMap(({ path, sites }) => {
    const lines = new Map<number, Site[]>();
    for (const site of sites) (lines.get(site.line) ?? lines.set(site.line, []).get(site.line))?.push(site);
    return [...lines].map(([line, own]) => ({
      file: path,
      line,
      sites: own,
      bytes: sum(own, 'bytes'),
      retainedBytes: sum(own, 'retainedBytes'),
    }));
  });
}

function describe(site: Site | undefined, { functions }: Profile): string {
  if (!site) return '';
  if (site.kind === 'unplaced') return `somewhere in ${functions[site.function]?.name}`;
  return site.optimizedAway ? `${site.class}, until V8 optimized it away` : `${site.class}: ${site.text}`;
}

function sum(sites: Site[], figure: 'count' | 'objects' | Weight): number {
  return sites.reduce((total, site) => total + (site[figure] ?? 0), 0);
}
