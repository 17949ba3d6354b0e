import type { Deopt, ProfileFile } from '../../../report/profile';
import type { LoggedDeopt } from '../../deopt-log';
import type { MergedScript } from '../merge';
import { scriptName, type Origin } from './origin';

/** Puts each deoptimization on its line of the user's file. Of several on a line, the most frequent stands. */
export function placeDeopts(
  logged: LoggedDeopt[],
  scripts: { script: MergedScript; origin: Origin | undefined }[],
  files: ProfileFile[],
): void {
  if (logged.length === 0) return;
  const byName = new Map(scripts.flatMap((entry) => (entry.origin ? [[scriptName(entry.script.url), entry]] : [])));
  for (const { url, line, column, times, reason } of logged.toSorted((a, b) => b.times - a.times)) {
    const { script, origin } = byName.get(scriptName(url)) ?? {};
    const written = script?.counters?.text.insertions.columnAsWritten(line - 1, column - 1) ?? column - 1;
    const place = origin?.placeOf(origin.offsetOf(line - 1, written));
    const file = files.find(({ path }) => path === place?.file.path);
    if (!place || !file || file.deopts?.some((known) => known.line === place.line)) continue;
    const deopt: Deopt = { line: place.line, column: place.column, times, reason };
    (file.deopts ??= []).push(deopt);
  }
}
