// What a test must do differently from one operating system to the next.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pause } from '../../src/system/busy';

export const IS_WINDOWS = process.platform === 'win32';
export const IS_WINE = process.env.ALLOCLENS_WINE_TEMP !== undefined;

/** Makes `link` lead to the folder `target`. Wine makes no links, but follows those that Linux makes for it. */
export function linkFolder(target, link) {
  if (!IS_WINE) return fs.symlinkSync(target, link, 'junction');
  runOnLinux(['/bin/ln', '-s'], [target, link], () => fs.existsSync(link));
}

/** Wine would act on the link's target. */
export function unlinkFolder(link) {
  if (!IS_WINE) return fs.unlinkSync(link);
  runOnLinux(['/bin/rm'], [link], () => !fs.existsSync(link));
}

function runOnLinux(command, files, isDone) {
  const onLinux = (file) =>
    `${process.env.WINEPREFIX}/dosdevices/${file[0].toLowerCase()}${path.resolve(file).slice(1).replaceAll('\\', '/')}`;
  spawnSync('start', ['/wait', '/unix', ...command, ...files.map(onLinux)]);
  // Wine does not wait for a program of Linux.
  for (const deadline = Date.now() + 60000; !isDone();) {
    assert.ok(Date.now() < deadline, `${command[0]} had no effect on ${files.join(' and ')}`);
    pause(10);
  }
}

/** Wine would follow a link and empty its target, so there the script that starts Wine removes all at the end. */
export function removeScratch(folder) {
  if (!IS_WINE) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** The variables that move the temporary folder, on any system. */
export function temporaryFolder(folder) {
  return IS_WINDOWS ? { TEMP: folder, TMP: folder } : { TMPDIR: folder };
}
