import type { ProfileFile } from '../../../report/profile';
import type { CountedScript } from '../counts';
import type { Origin } from './origin';

/** In a run with counters, marks the files that had to be counted by coverage. */
export function markCovered(scripts: (CountedScript & { origin: Origin | undefined })[], files: ProfileFile[]): void {
  if (!scripts.some(({ script }) => script.counters)) return;
  const covered = new Set(
    scripts.flatMap(({ script, origin, flows }) =>
      script.counters ? [] : flows.map(({ unit }) => origin?.placeOf(unit.start)?.file.path),
    ),
  );
  for (const file of files) if (covered.has(file.path)) file.counts = 'coverage';
}
