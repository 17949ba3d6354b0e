import { shortPath } from './paths';
import type { Profile, Site } from './profile';
import { totalBytes } from './rows';
import { formatTable, printable } from './table';
import { formatBytes, formatCount, formatShare, formatWhole } from './units';

interface Hotspot {
  file: string;
  line: number;
  sites: Site[];
  bytes: number;
}

/** What a run allocated, and its `limit` heaviest lines. Paths are shown from `cwd`. */
export function formatSummary(profile: Profile, cwd: string, limit: number): string {
  const total = totalBytes(profile);
  const heaviest = ({ sites }: Hotspot): Site | undefined => sites.toSorted((a, b) => b.bytes - a.bytes)[0];
  const table = formatTable(hotspots(profile).slice(0, limit), [
    { title: 'bytes', numeric: true, cell: ({ bytes }) => `≈${formatBytes(bytes)}` },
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
    { title: 'line', cell: ({ file, line }) => `${shortPath(cwd, file)}:${line}` },
    { title: 'what', cell: (hotspot) => describe(heaviest(hotspot), profile) },
  ]);
  return [
    formatHeadline(profile),
    '',
    table,
    ...profile.run.warnings.map((warning) => `\nNote: ${printable(warning)}`),
  ].join('\n');
}

export function formatHeadline(profile: Profile): string {
  const { durationMs, node, processes, threads, state } = profile.run;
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

function hotspots({ files }: Profile): Hotspot[] {
  return files
    .flatMap(({ path, sites }) => {
      const lines = new Map<number, Site[]>();
      for (const site of sites) (lines.get(site.line) ?? lines.set(site.line, []).get(site.line))?.push(site);
      return [...lines].map(([line, own]) => ({ file: path, line, sites: own, bytes: sum(own, 'bytes') }));
    })
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes);
}

function describe(site: Site | undefined, { functions }: Profile): string {
  if (!site) return '';
  if (site.kind === 'unplaced') return `somewhere in ${functions[site.function]?.name}`;
  return site.optimizedAway ? `${site.class}, until V8 optimized it away` : `${site.class}: ${site.text}`;
}

function sum(sites: Site[], figure: 'count' | 'objects' | 'bytes'): number {
  return sites.reduce((total, site) => total + site[figure], 0);
}
