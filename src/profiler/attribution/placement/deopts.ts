import type { Deopt, ProfileFile } from '../../../report/profile';
import type { LoggedDeopt } from '../../deopt-log';
import type { CountedScript } from '../counts';
import { scriptName, type Origin, type OriginalPosition } from './origin';

type Script = CountedScript & { origin: Origin | undefined };

/** Puts each deoptimization on its line of the user's file. If a line has several, the most frequent is kept. */
export function placeDeopts(logged: LoggedDeopt[], scripts: Script[], files: ProfileFile[]): void {
  if (logged.length === 0) return;
  const byName = new Map(scripts.flatMap((entry) => (entry.origin ? [[scriptName(entry.script.url), entry]] : [])));
  for (const { position, times, reason } of logged.toSorted((a, b) => b.times - a.times)) {
    const place = placeOf(position, byName);
    const file = files.find(({ path }) => path === place?.file.path);
    if (!place || !file || file.deopts?.some((known) => known.line === place.line)) continue;
    const deopt: Deopt = { line: place.line, column: place.column, times, reason };
    (file.deopts ??= []).push(deopt);
  }
}

function placeOf(position: LoggedDeopt['position'], byName: Map<string, Script>): OriginalPosition | undefined {
  if ('url' in position) {
    const { url, line, column } = position;
    const { script, origin } = byName.get(scriptName(url)) ?? {};
    const written = script?.counters?.text.insertions.columnAsWritten(line - 1, column - 1) ?? column - 1;
    return origin?.placeOf(origin.offsetOf(line - 1, written));
  }
  const { label, offset } = position;
  for (const { index } of [...label.matchAll(/:/g)].reverse()) {
    const script = byName.get(scriptName(label.slice(0, index)));
    if (script) return script.origin?.placeOf(script.asWritten(offset));
  }
  return undefined;
}
