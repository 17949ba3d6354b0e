// Installs the real packages, and makes a copy of each as it is and a copy with every fix applied.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE } from '../../scripts/other-nodes';
import { installOnce } from '../install';
import { ONLY_TESTED, type Package, PACKAGES, TEST_TOOLS } from './list';
import { MORE_PACKAGES } from './more';

export const ROOT = path.join(__dirname, '..', '..');

export function nameOf({ library }: Pick<Package, 'library'>): string {
  return library.replace(/@[^@]*$/, '');
}

/** There are two installs, so that the packages of one benchmark cannot change the dependencies that others measure. */
function installFolderOf(entry: Package): string {
  const librariesOf = (entries: Package[]): string[] => entries.map(({ library }) => library);
  const more = librariesOf(MORE_PACKAGES);
  const isMore = more.includes(entry.library);
  const folder = path.join(CACHE, isMore ? 'more-packages' : 'packages');
  installOnce(folder, isMore ? more : [...librariesOf([...PACKAGES, ...ONLY_TESTED]), ...TEST_TOOLS]);
  return folder;
}

export function installed(entry: Package): string {
  return path.join(installFolderOf(entry), 'node_modules', nameOf(entry));
}

/** The copies stand beside `node_modules`, where their dependencies are found. */
export function copyOf(entry: Package, side: string): string {
  const folder = path.join(installFolderOf(entry), side, nameOf(entry));
  const original = installed(entry);
  rmSync(folder, { recursive: true, force: true });
  // Compiled output of TypeScript sources is large, and nothing here loads it.
  const isUnused = (file: string): boolean =>
    entry.types !== undefined && /^(dist|build)$/.test(path.relative(original, file));
  cpSync(original, folder, { recursive: true, filter: (file) => !isUnused(file) });
  if (entry.program) writeFileSync(path.join(folder, 'program.mjs'), entry.program.replaceAll('PACKAGE/', './'));
  return folder;
}

/** Runs the built command line with the scope `functions`, and returns what it prints. */
export function lint(entry: Package, folder: string, ...flags: string[]): string {
  const options = ['--scope', 'functions', ...(entry.flags ?? []), ...flags];
  const args = [path.join(ROOT, 'dist', 'cli.js'), 'lint', ...options, ...entry.sources];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0 && status !== 1) throw new Error(`Linting ${entry.library} failed:\n${stderr}`);
  return stdout;
}
