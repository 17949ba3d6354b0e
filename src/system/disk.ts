// Questions to the disk about a file that may well be missing.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathKey, plainWindowsPath } from './paths';

/** `file` as a profile names it: with its symlinks resolved, and in the letter case that it has on disk. */
export function realPath(file: string): string {
  try {
    const resolved = realpathSync(file);
    const spelled = process.platform === 'win32' ? plainWindowsPath(resolved) : resolved;
    const onDisk = finalPath(spelled);
    return pathKey(onDisk) === pathKey(spelled) ? onDisk : spelled;
  } catch {
    return file;
  }
}

/** The one name of `file`, to compare by. On Windows it may be on another drive than the user knows, or on a share. */
export function finalPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

export function isSameFile(first: string, second: string): boolean {
  return finalPath(first) === finalPath(second);
}

export function isFile(file: string): boolean {
  try {
    return path.isAbsolute(file) && statSync(file).isFile();
  } catch {
    return false;
  }
}

export function readIfThere(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
