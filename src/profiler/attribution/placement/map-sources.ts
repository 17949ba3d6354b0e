// Finds the file that a source map means by one of its `sources`.
import { statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { splitAtPackage } from '../../../report/paths';
import { isFile, readIfThere, realPath } from '../../../system/disk';
import { pathOfUrl } from '../../../system/paths';
import { sourceFile, type SourceFile } from './source-file';

export interface MapSource {
  /** As the map has it, and with its `sourceRoot`. */
  written: string;
  resolved: string;
  content: string | undefined;
}

export interface MapLocation {
  /** The map's file, or the script's for an inline map. */
  mapFile: string;
  /** When the script was loaded, where that is known. */
  loadedAt: number | undefined;
}

/**
 * A bundler's source names are relative to a folder that the map does not give, as in
 * `webpack://@acme/shop/./src/a.js`.
 */
const BUNDLED = /^(?!file:)[a-z][\w+.-]+:\/\/(.*)/i;
/** A source may be up to this much newer than its map, and still belong to the same build. */
const BUILD_MS = 1000;

/** Undefined where there is neither a file nor a text to show. */
export function openSource(source: MapSource, place: MapLocation): SourceFile | undefined {
  const { written, resolved, content } = source;
  const { mapFile } = place;
  const existing = [...new Set([resolved, written].flatMap((name) => candidatesOf(name, mapFile)))].filter(isFile);
  const file = (content !== undefined && existing.length > 1 && existing.find(has(content))) || existing[0];
  if (file === undefined)
    return content === undefined
      ? undefined
      : { ...sourceFile(missingPath(resolved, mapFile), content), isOnDisk: false };
  // Packages are not edited, so if the text differs there, the build generated it from the file, as from a template.
  if (content !== undefined)
    return { ...sourceFile(realPath(file), content), isOnDisk: !splitAtPackage(file) || has(content)(file) };
  const text = isAsBuilt(file, place) ? readIfThere(file) : undefined;
  return { ...sourceFile(realPath(file), text), version: place.loadedAt };
}

/** The existing file that a script's `sourceMappingURL` means. */
export function findMapFile(reference: string, script: string): string | undefined {
  return plainPaths(reference, script).find(isFile);
}

/** A reference should be a URL, but many tools write a path, `#` and `%` included. */
function plainPaths(reference: string, base: string): string[] {
  const asUrl = URL.canParse(reference, 'file:///') && pathOfUrl(new URL(reference, pathToFileURL(base)).href);
  return [path.resolve(path.dirname(base), reference), ...(asUrl ? [asUrl] : [])];
}

/** The likeliest first. */
function candidatesOf(reference: string, mapFile: string): string[] {
  const name = bundledName(reference);
  if (name === undefined) return plainPaths(reference, mapFile);
  // A package's map never means a file of the project that has installed it.
  const top = splitAtPackage(mapFile)?.root;
  const folders = [path.dirname(mapFile)];
  for (let last = folders[0]!; last !== top && path.dirname(last) !== last;) folders.push((last = path.dirname(last)));
  return [...(path.isAbsolute(name) ? [name] : []), ...folders.map((folder) => path.join(folder, name))];
}

/** The path in a bundler's URL, without the namespace or layer before it and the query after it. */
function bundledName(reference: string): string | undefined {
  const rest = BUNDLED.exec(reference)?.[1]?.replace(/\?.*/, '');
  if (rest === undefined) return undefined;
  const relative = /(?:^|\/)(\.\.?\/.*)/.exec(rest)?.[1];
  return relative ?? rest.replace(/^(@[^/]+\/)?[^/]*\/(\[project\]\/)?/, '');
}

/**
 * A path for a source that exists only in the map. It stays inside the map's package, and a bundler's own code is put
 * in a package named after the bundler.
 */
function missingPath(reference: string, mapFile: string): string {
  const name = bundledName(reference);
  const top = splitAtPackage(mapFile)?.root;
  const plain = name === undefined ? plainPaths(reference, mapFile).at(-1)! : undefined;
  if (plain !== undefined && (top === undefined || splitAtPackage(plain))) return plain;
  const inside = (name ?? reference).replace(/^(file:\/*|[a-z]:)?([./\\]*[/\\])?/i, '');
  // The bundler's runtime and generated entries have no file extension, as in `webpack/bootstrap`.
  const bundler = /^\w+/.exec(reference)?.[0] ?? '';
  const isBundlers = name !== undefined && (!/\.\w+$/.test(inside) || inside.startsWith(`[${bundler}]`));
  const home = isBundlers ? ['node_modules', bundler] : [];
  return path.join(top ?? path.dirname(mapFile), ...home, inside || reference.replace(/.*\?|\W/g, '') || 'entry');
}

function has(content: string): (file: string) => boolean {
  const plain = (text: string | undefined): string | undefined => text?.replace(/^\uFEFF|\r/g, '');
  return (file) => plain(readIfThere(file)) === plain(content);
}

/** A source that was changed after its map was made, or after its script was loaded, is not the text that ran. */
function isAsBuilt(file: string, { mapFile, loadedAt = Infinity }: MapLocation): boolean {
  // A copy may keep the modification time of its original, as it always does on Windows.
  const replaced = isFile(file) ? statSync(file).ctimeMs : NaN;
  // A time in the future is that of another machine's clock.
  if (replaced > loadedAt + 1 && replaced <= Date.now()) return false;
  return file === mapFile || changedAt(file) <= changedAt(mapFile) + BUILD_MS;
}

/** NaN for a file that has gone, such as a tool's temporary bundle. */
function changedAt(file: string): number {
  return isFile(file) ? statSync(file).mtimeMs : NaN;
}
