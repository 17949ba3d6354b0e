// Reads a package.json leniently: a field that cannot be read is treated as missing.
import path from 'node:path';
import semver from 'semver';
import { isObject, readText } from '../config-file';

export type Manifest = Record<string, unknown>;

export function manifestIn(folder: string): Manifest | undefined {
  try {
    const data: unknown = JSON.parse(readText(path.join(folder, 'package.json')) ?? '');
    return isObject(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

export function entryOf(manifest: Manifest | undefined, table: string, name: string): string | undefined {
  const entries = manifest?.[table];
  const entry = isObject(entries) ? entries[name] : undefined;
  return typeof entry === 'string' ? entry : undefined;
}

/** The range of versions that the package depends on. A peer dependency takes precedence. */
export function dependencyOf(manifest: Manifest | undefined, name: string): string | undefined {
  return ['peerDependencies', 'dependencies', 'devDependencies', 'optionalDependencies']
    .map((table) => entryOf(manifest, table, name))
    .find((range) => range !== undefined);
}

export function oldestIn(range: string | undefined): semver.SemVer | undefined {
  const valid = range !== undefined && semver.validRange(range, { loose: true });
  return (valid && semver.minVersion(valid)) || undefined;
}
