// The rows of the Hotspots view.
import { isCall, packageName } from '../../report/charges';
import { namesAFile } from '../../report/paths';
import { isOwn, type Profile } from '../../report/profile';
import { explain } from '../../report/why';
import { fileName } from '../file-name';
import { markedLines, type ChargedFile, type MarkedLine } from './charges';
import type { Charge, Hotspot, HotspotFigures, HotspotGroup, HotspotQuery, Hotspots } from './protocol';

const MOST_GROUPS = 50;
const MOST_LINES_IN_GROUP = 20;
const MOST_LINES_UNGROUPED = 100;
/** Rows below this share of the first are hidden: they are mostly single samples from Node's startup. */
const LEAST_SHARE = 0.001;

type Heading = Pick<HotspotGroup, 'key' | 'name' | 'file'>;

interface Group extends Heading, HotspotFigures {
  lines: (MarkedLine & { file: ChargedFile })[];
}

export function findHotspots(
  profile: Profile,
  files: ChargedFile[],
  query: HotspotQuery,
): Pick<Hotspots, 'groups' | 'omitted'> {
  const groups = new Map<string, Group>();
  for (const file of files) {
    if (query.myCodeOnly && !isOwn(file)) continue;
    const parts = new Map<Group, Charge[]>();
    for (const charge of file.sites) {
      if (!isListed(charge, query)) continue;
      const heading = headingOf(profile, file, charge, query);
      const group = groups.get(heading.key) ?? {
        ...heading,
        bytes: 0,
        calleeBytes: 0,
        externalBytes: 0,
        count: 0,
        exact: true,
        lines: [],
      };
      groups.set(heading.key, group);
      (parts.get(group) ?? parts.set(group, []).get(group))?.push(charge);
    }
    for (const [group, charges] of parts) for (const line of markedLines(charges)) add(group, line, file);
  }
  const heaviest = <Row extends HotspotFigures>(rows: Row[]): Row[] =>
    rows.filter((row) => row[query.sortBy] > 0).sort((a, b) => b[query.sortBy] - a[query.sortBy] || b.bytes - a.bytes);
  const first = <Row extends HotspotFigures>(rows: Row[], most: number): Row[] =>
    rows.slice(0, most).filter((row) => row[query.sortBy] >= LEAST_SHARE * rows[0]![query.sortBy]);
  const all = heaviest([...groups.values()]);
  const most = query.groupBy === 'line' ? MOST_LINES_UNGROUPED : MOST_LINES_IN_GROUP;
  const listed = first(all, MOST_GROUPS);
  return {
    groups: listed.map((group) => {
      const lines = heaviest(group.lines);
      const shown = first(lines, most).map((line) => toHotspot(profile, line, query));
      return { ...group, lines: shown, omitted: lines.length - shown.length };
    }),
    omitted: all.length - listed.length,
  };
}

function isListed(charge: Charge, { groupBy, myCodeOnly, stringsOnly }: HotspotQuery): boolean {
  if (stringsOnly) return charge.class === 'String';
  // Groups by class or package add up to the run. They include the libraries' own lines, so calls would count twice.
  return !isCall(charge) || myCodeOnly || (groupBy !== 'class' && groupBy !== 'package');
}

function headingOf({ functions }: Profile, file: ChargedFile, charge: Charge, { groupBy }: HotspotQuery): Heading {
  const named = (name: string): Heading => ({ key: name, name });
  switch (groupBy) {
    case 'line':
      return named('');
    case 'file':
      return { key: file.path, name: fileName(file.path), file: file.path };
    case 'function':
      return { key: String(charge.function), name: functions[charge.function]?.name ?? '', file: file.path };
    case 'class':
      return named(charge.class);
    case 'package':
      return named(packageName(charge.calleePackage ?? file.package ?? 'Your code'));
  }
}

function add(group: Group, line: MarkedLine, file: ChargedFile): void {
  group.lines.push(Object.assign(line, { file }));
  group.bytes += line.bytes;
  group.calleeBytes += line.calleeBytes;
  group.externalBytes += line.externalBytes;
  group.count += line.count;
  group.exact &&= line.exact;
}

function toHotspot({ functions }: Profile, row: Group['lines'][number], { sortBy }: HotspotQuery): Hotspot {
  const { file, line, bytes, calleeBytes, externalBytes, count, exact } = row;
  const heaviest = (sortBy === 'count' && row.counted) || row.heaviest;
  const functionName = functions[heaviest.function]?.name ?? '';
  const own = heaviest.kind === 'unplaced' ? `somewhere in ${functionName}` : heaviest.text || heaviest.class;
  return {
    ...{ file: file.path, line, bytes, calleeBytes, externalBytes, count, exact, functionName },
    what: heaviest.calleePackage === undefined ? own : `in ${packageName(heaviest.calleePackage)}`,
    why: explain(row.sites).text,
    isUsers: isOwn(file),
    hasSource: namesAFile(file.path),
  };
}
