import path from 'node:path';
import { diffProfiles, type Change } from '../../report/diff';
import type { Profile } from '../../report/profile';
import { formatChange, formatRise } from '../../report/units';
import { chargedFiles } from './charges';
import type { TotalChange } from './protocol';

export interface RunComparison {
  total: TotalChange;
  /** By file and then by line from 0, the largest first. */
  changes: Map<string, Map<number, Change>>;
}

export function compareRuns(base: Profile, next: Profile): RunComparison {
  const { beforeBytes, afterBytes, noiseBytes, warnings } = diffProfiles(base, next, 0);
  const rise = afterBytes - beforeBytes;
  const text =
    Math.abs(rise) > noiseBytes
      ? `${formatChange(rise)} (${formatRise(beforeBytes, afterBytes)})`
      : 'no change beyond noise';

  // Lines are compared with their callees, as they are shown. The total is not, or it would count those twice.
  const charged = (profile: Profile): Profile => ({ ...profile, files: chargedFiles(profile) });
  const changes: RunComparison['changes'] = new Map();
  for (const change of diffProfiles(charged(base), charged(next), 0).changes) {
    if (!change.after) continue;
    const inFile = changes.get(change.file) ?? new Map<number, Change>();
    changes.set(change.file, inFile.set(change.line - 1, change));
  }
  const own = new Set(next.files.filter((file) => file.package === null).map((file) => file.path));
  const onDisk = [...changes.keys()].filter((file) => path.isAbsolute(file));
  const file = onDisk.find((name) => own.has(name)) ?? onDisk[0] ?? '';
  const [line] = changes.get(file)?.keys() ?? [];
  return { total: { text, warnings, largest: line === undefined ? undefined : { file, line } }, changes };
}
