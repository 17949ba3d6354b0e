import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { installInto } from '../scripts/other-nodes';
import { readIfThere } from '../src/system/disk';

/** Asks the registry only when the list is not the one last installed into `folder`. */
export function installOnce(folder: string, libraries: string[]): void {
  const stamp = path.join(folder, 'installed.txt');
  if (readIfThere(stamp) === libraries.join()) return;
  installInto(folder, libraries);
  writeFileSync(stamp, libraries.join());
}
