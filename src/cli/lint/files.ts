import { type Dirent, existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { COMPONENT_FILE, SCRIPT_FILE } from '../../analysis/files/kinds';
import { patternsIn } from '../../config/patterns';
import type { Project } from '../../config/project';

const GENERATED_FILE = /\.(d\.[cm]?ts|min\.[cm]?js)$/i;

type IgnoreFile = ReturnType<typeof patternsIn>;

/** The files that `paths` name, each once. A named path is always read; ignore files apply below a named folder. */
export function listFiles(
  paths: string[],
  project: Project,
  onProblem: (file: string, error: unknown) => void,
): string[] {
  const files = new Map<string, string>();
  const add = (file: string): void => {
    const real = realpathSync(file);
    if (!files.has(real)) files.set(real, file);
  };
  // globby finds nothing in a named folder that git ignores, and applies `[id]/.gitignore` to the folder `i` too.
  const walk = (folder: string, named: string, inherited: IgnoreFile[]): void => {
    try {
      const ignores = [...inherited, ...ignoreFileIn(folder)];
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      for (const entry of entries) {
        const file = path.join(folder, entry.name);
        if (isSkipped(entry, file, ignores)) continue;
        // Links are not followed: a fix must not reach outside the named folder.
        if (entry.isDirectory()) walk(file, named, ignores);
        else if (
          entry.isFile() &&
          (SCRIPT_FILE.test(file) || COMPONENT_FILE.test(file)) &&
          !GENERATED_FILE.test(file) &&
          !project.ignores(file, named)
        )
          add(file);
      }
    } catch (error) {
      onProblem(folder, error);
    }
  };
  for (const given of paths) {
    const file = path.resolve(given);
    try {
      if (statSync(file).isDirectory()) walk(file, file, ignoreFilesAbove(file));
      else add(file);
    } catch (error) {
      onProblem(file, error);
    }
  }
  return [...files.values()];
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const file = path.join(folder, '.gitignore');
  return existsSync(file) ? [patternsIn(folder, readFileSync(file, 'utf8').split(/\r?\n/))] : [];
}

/** Those of the folder's repository, except any that ignore the named folder itself. */
function ignoreFilesAbove(named: string): IgnoreFile[] {
  const found: IgnoreFile[] = [];
  for (let folder = named; !existsSync(path.join(folder, '.git'));) {
    if (folder === path.dirname(folder)) return [];
    folder = path.dirname(folder);
    found.unshift(...ignoreFileIn(folder));
  }
  return found.filter((file) => !isIgnored(named, true, [file]));
}

function isSkipped(entry: Dirent, file: string, ignores: IgnoreFile[]): boolean {
  if (entry.isDirectory() && (entry.name === 'node_modules' || entry.name.startsWith('.'))) return true;
  return isIgnored(file, entry.isDirectory(), ignores);
}

function isIgnored(file: string, isFolder: boolean, ignores: IgnoreFile[]): boolean {
  return ignores.reduce((ignored, test) => {
    const result = test(file, isFolder);
    return result.ignored || (ignored && !result.unignored);
  }, false);
}
