// Code scanning reads a relative URI from the repository's root, and does not follow symbolic links.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { realPath } from '../../system/disk';
import { pathInside } from '../../system/paths';

/** The repository of the working directory, or else the one that holds all `files`, or else the working directory. */
export function sourceRoot(files: string[]): string {
  const cwd = realPath(process.cwd());
  const own = repositoryOf(cwd);
  if (own !== undefined) return own;
  const folders = new Set(files.map((file) => path.dirname(realPath(path.resolve(file)))));
  const repositories = new Set([...folders].map(repositoryOf));
  return (repositories.size === 1 ? [...repositories][0] : undefined) ?? cwd;
}

/** Undefined for a file outside `root`. */
export function uriFrom(root: string, file: string): string | undefined {
  const given = path.resolve(file);
  return uriBelow(root, realPath(given)) ?? uriBelow(root, given);
}

export function uriBelow(root: string, file: string): string | undefined {
  return pathInside(root, file)?.split('/').map(encodeURIComponent).join('/');
}

/** In a worktree or a submodule, `.git` is a file. */
function repositoryOf(folder: string): string | undefined {
  if (existsSync(path.join(folder, '.git'))) return folder;
  return folder === path.dirname(folder) ? undefined : repositoryOf(path.dirname(folder));
}
