// Downloads desktop VS Code, and runs a test file in its extension host.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { CACHE } from '../../../scripts/other-nodes';
import { ROOT } from './code-server';

export async function runOnDesktop(testFile: string, home: string): Promise<void> {
  // The library makes only the last folder of this path, and Windows and macOS have no ~/.cache.
  mkdirSync(CACHE, { recursive: true });
  const downloaded = await downloadAndUnzipVSCode({ cachePath: CACHE });
  await runTests({
    vscodeExecutablePath: process.platform === 'darwin' ? executableBeside(downloaded) : downloaded,
    extensionDevelopmentPath: quoted(ROOT),
    extensionTestsPath: quoted(testFile),
    launchArgs: [
      quoted(path.join(home, 'project')),
      `--user-data-dir=${quoted(path.join(home, 'data'))}`,
      `--extensions-dir=${quoted(path.join(home, 'ext'))}`,
    ],
  });
}

/** The library's last version for Node 20 looks for "Electron", a name that VS Code's bundle no longer has. */
function executableBeside(guess: string): string {
  const list = path.join(guess, '../../Info.plist');
  const name = execFileSync('plutil', ['-extract', 'CFBundleExecutable', 'raw', '-o', '-', list], { encoding: 'utf8' });
  return path.join(guess, '..', name.trim());
}

/** On Windows the library hands its arguments to a shell as they are, so a space in a path would split it. */
function quoted(file: string): string {
  return process.platform === 'win32' ? `"${file}"` : file;
}
