// The rows of the Hotspots view, and how each looks.
import path from 'node:path';
import * as vscode from 'vscode';
import { printable } from '../../report/printable';
import { formatAmount, formatBytes, formatCount, formatShare, formatWhole } from '../../report/units';
import { fileName } from '../file-name';
import type { Places } from '../places';
import type {
  HeapList,
  Hotspot,
  HotspotFigures,
  HotspotGroup,
  HotspotQuery,
  Hotspots,
  LineInFile,
  Scale,
} from '../worker/protocol';

/** How many of the first groups start open. */
const OPEN_GROUPS = 3;
const GROUP_ICONS = { line: '', file: 'file', function: 'symbol-function', class: 'symbol-class', package: 'package' };

export class Row extends vscode.TreeItem {
  parent: Row | undefined;
  children: Row[] = [];
  hotspot: Hotspot | undefined;
}

interface Context extends Scale {
  query: HotspotQuery;
  places: Places;
}

export function rowsOf({ groups, omitted, lists, ...scale }: Hotspots, query: HotspotQuery, places: Places): Row[] {
  const context = { ...scale, query, places };
  const extras = lists.map((list) => listRow(list, places));
  if (query.groupBy === 'line') return [...extras, ...groups.flatMap((group) => lineRows(group, context))];
  return [...extras, ...groups.map((group, at) => groupRow(group, at < OPEN_GROUPS, context)), ...restRow(omitted)];
}

/** Brings a line's row up to date with edits. Returns whether that changed it. */
export function updateRow(row: Row, isFixable: boolean, places: Places): boolean {
  if (!row.hotspot) return false;
  const name = labelOf(row.hotspot, places);
  if (name === row.label && isFixable === (row.contextValue === 'fixable')) return false;
  row.label = name;
  row.contextValue = isFixable ? 'fixable' : undefined;
  row.iconPath = isFixable
    ? new vscode.ThemeIcon('lightbulb-autofix', new vscode.ThemeColor('editorLightBulbAutoFix.foreground'))
    : iconOf(row.hotspot);
  const label = `${name} ${row.description as string}, has a fix`;
  row.accessibilityInformation = isFixable ? { label } : undefined;
  return true;
}

function listRow({ title, note, items }: HeapList, places: Places): Row {
  const row = Object.assign(new Row(title, vscode.TreeItemCollapsibleState.Expanded), { id: title, tooltip: note });
  row.children = items.map(({ place, label = '', description }) => {
    const child = new Row(place ? labelOf(place, places) : printable(label));
    if (place && path.isAbsolute(place.file)) child.command = goTo(place);
    return Object.assign(child, {
      parent: row,
      description: printable(description),
      tooltip: `${printable(description)}\n${note}`,
    });
  });
  return row;
}

function goTo({ file, line }: LineInFile): vscode.Command {
  return { title: 'Go to line', command: 'alloclens.goToPlace', arguments: [{ file, line }, { preserveFocus: true }] };
}

function groupRow(group: HotspotGroup, isOpen: boolean, context: Context): Row {
  const { groupBy } = context.query;
  const { Expanded, Collapsed } = vscode.TreeItemCollapsibleState;
  const row = new Row(printable(group.name), isOpen ? Expanded : Collapsed);
  const file = group.file === undefined ? [] : [printable(context.places.shortPath(group.file))];
  row.id = JSON.stringify([groupBy, group.key]);
  row.iconPath = new vscode.ThemeIcon(GROUP_ICONS[groupBy]);
  row.description = [shortFigures(group, context), ...file.filter((name) => name !== row.label)].join(' · ');
  row.tooltip = [...new Set([printable(group.name), ...file]), ...longFigures(group, context)].join('\n');
  row.children = lineRows(group, context);
  for (const child of row.children) child.parent = row;
  return row;
}

function lineRows({ key, lines, omitted }: HotspotGroup, context: Context): Row[] {
  const rows = lines.map((hotspot) => {
    const { file, line, what, why, functionName } = hotspot;
    const row = new Row(labelOf(hotspot, context.places));
    row.id = JSON.stringify([context.query.groupBy, key, file, line]);
    row.hotspot = hotspot;
    row.iconPath = iconOf(hotspot);
    row.description = `${shortFigures(hotspot, context)} · ${printable(what)} · ${why}`;
    const place = `${context.places.shortPath(file)}, in ${functionName}`;
    row.tooltip = [why, '', printable(what), printable(place), ...longFigures(hotspot, context)].join('\n');
    if (hotspot.hasSource) row.command = goTo(hotspot);
    return row;
  });
  return [...rows, ...restRow(omitted)];
}

function restRow(omitted: number): Row[] {
  return omitted > 0 ? [Object.assign(new Row(''), { description: `and ${formatWhole(omitted)} more` })] : [];
}

function labelOf(hotspot: LineInFile, places: Places): string {
  return printable(`${fileName(hotspot.file)}:${places.lineNow(hotspot) + 1}`);
}

function iconOf({ isUsers, bytes, calleeBytes }: Hotspot): vscode.ThemeIcon {
  if (!isUsers) return new vscode.ThemeIcon('library');
  return new vscode.ThemeIcon(
    calleeBytes > bytes / 2 ? 'indent' : 'flame',
    new vscode.ThemeColor('alloclens.noteForeground'),
  );
}

function shortFigures({ bytes, count, exact }: HotspotFigures, { query, totalBytes, inexactSign }: Context): string {
  if (query.sortBy === 'bytes') return `≈${formatBytes(bytes)} · ${formatShare(bytes, totalBytes)}`;
  return `${exact ? '' : inexactSign}${formatCount(count)}× · ≈${formatBytes(bytes)}`;
}

function longFigures(
  { bytes, calleeBytes, externalBytes, count, exact }: HotspotFigures,
  { totalBytes, perRequest, inexactSign }: Context,
): string[] {
  return [
    `≈${formatBytes(bytes)}${perRequest ? ' per request' : ''}, ${formatShare(bytes, totalBytes)} of the run`,
    ...(calleeBytes > 0 ? [`≈${formatBytes(calleeBytes)} of that in the libraries it calls`] : []),
    ...(externalBytes > 0 ? [`${formatBytes(externalBytes)} of that outside the heap`] : []),
    ...(count > 0 ? [`Count: ${exact ? '' : inexactSign}${formatAmount(count)}`] : []),
  ];
}
