// A copy of the built checkout on Wine's drive C:, with the packages that npm installs on Windows.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { DRIVE_C, runNode, windowsPath } from './wine';

const ROOT = path.join(__dirname, '..', '..');
/** With a space, as so many paths on Windows have. */
const COPY = path.join(DRIVE_C, 'Alloc Lens');
const LEFT_OUT = ['node_modules', '.git', '.vscode-test'];

export async function copyCheckout(nodeFolder: string): Promise<string> {
  fs.mkdirSync(COPY, { recursive: true });
  const entries = (folder: string): string[] => fs.readdirSync(folder).filter((name) => !LEFT_OUT.includes(name));
  for (const name of entries(COPY)) fs.rmSync(path.join(COPY, name), { recursive: true });
  for (const name of entries(ROOT)) fs.cpSync(path.join(ROOT, name), path.join(COPY, name), { recursive: true });

  const lock = fs.readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8');
  const installed = path.join(COPY, 'node_modules', '.installed-lock.json');
  if (fs.existsSync(installed) && fs.readFileSync(installed, 'utf8') === lock) return COPY;
  // Under Wine npm takes many minutes to unpack, so there it only writes the .cmd shims.
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const unpack = ['ci', '--prefix', COPY, '--os=win32', '--cpu=x64', '--no-bin-links', '--prefer-offline', ...flags];
  const npm = windowsPath(path.join(nodeFolder, 'node_modules/npm/bin/npm-cli.js'));
  const isUnpacked = spawnSync('npm', unpack, { stdio: 'inherit' }).status === 0;
  if (!isUnpacked || !(await runNode(nodeFolder, [npm, 'rebuild', ...flags], COPY)))
    throw new Error('Could not install the packages for Windows. Check that the npm registry can be reached.');
  simplifyShims(path.join(COPY, 'node_modules', '.bin'));
  fs.writeFileSync(installed, lock);
  return COPY;
}

/** npm's shims leave their batch file by a failing `goto` before they start Node. Wine's cmd.exe stops there. */
function simplifyShims(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((name) => name.endsWith('.cmd'))) {
    const text = fs.readFileSync(path.join(folder, name), 'utf8');
    fs.writeFileSync(path.join(folder, name), text.replace(/^endLocal & goto .* & /m, ''));
  }
}
