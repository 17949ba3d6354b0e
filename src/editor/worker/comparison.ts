import path from 'node:path';
import { diffProfiles, type Change } from '../../report/diff';
import type { Profile } from '../../report/profile';
import { formatChange, formatRise } from '../../report/units';
import { chargedFiles } from './charges';
import type { Charge, TotalChange } from './protocol';

export interface RunComparison {
  total: TotalChange;
  /** By file and then by line from 0, the largest first. */
  changes: Map<string, Map<number, Change>>;
}

export function compareRuns(base: Profile, next: Profile): RunComparison {
  const diff = diffProfiles(base, next, 0);
  const { noiseBytes, warnings, beforeExternalBytes, afterExternalBytes = 0 } = diff;
  const [beforeBytes, afterBytes] = [
    diff.beforeBytes + (beforeExternalBytes ?? 0),
    diff.afterBytes + afterExternalBytes,
  ];
  const rise = afterBytes - beforeBytes;
  const text =
    Math.abs(rise) > noiseBytes
      ? `${formatChange(rise)} (${formatRise(beforeBytes, afterBytes)})`
      : 'no change in the total beyond noise';

  // Lines are compared with their callees, as they are shown. The total is not, or it would count those twice.
  const isComparable = ({ isExternal }: Charge): boolean => !isExternal || beforeExternalBytes !== undefined;
  const charged = (profile: Profile): Profile => ({
    ...profile,
    files: chargedFiles(profile).map((file) => ({ ...file, sites: file.sites.filter(isComparable) })),
  });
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
