import { statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { AnyMap, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { isFile, pathOfUrl, readIfThere, realPath, sourceFile, type SourceFile } from './source-file';

export interface Mapped {
  file: SourceFile;
  /** Both start at 0. */
  line: number;
  column: number;
  name: string | null;
}

export type SourceMap = (line: number, column: number) => Mapped | undefined;

/**
 * The source map that `text` names, leading only to files that exist: a line that cannot be opened helps nobody.
 * A map that cannot be read gives undefined and a warning.
 */
export function loadSourceMap(text: string, script: string, warn: (message: string) => void): SourceMap | undefined {
  const at = text.lastIndexOf('# sourceMappingURL=');
  const url =
    at < 2
      ? undefined
      : /^\/[/*]# sourceMappingURL=([^\s'"`*]+)\s*(\*\/)?\s*(\/\/.*\s*|\}\)?;?\s*)*$/.exec(text.slice(at - 2))?.[1];
  if (url === undefined) return undefined;
  try {
    const { json, mapFile } = readMap(url, script);
    return json === undefined ? undefined : follow(new AnyMap(json.replace(/^\uFEFF/, '')), mapFile);
  } catch {
    warn(`The source map of ${script} cannot be read, so that file is shown as it ran. Build it again.`);
    return undefined;
  }
}

function readMap(url: string, script: string): { json: string | undefined; mapFile: string } {
  if (url.startsWith('data:')) {
    const data = url.slice(url.indexOf(',') + 1);
    return {
      json: url.includes(';base64,') ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data),
      mapFile: script,
    };
  }
  const mapFile = locate(url, script) ?? script;
  return { json: mapFile === script ? undefined : readIfThere(mapFile), mapFile };
}

function follow(map: TraceMap, mapFile: string): SourceMap {
  const files = new Map<string, SourceFile | undefined>();
  const open = (resolved: string): SourceFile | undefined => {
    const index = map.resolvedSources.indexOf(resolved);
    const file = locate(resolved, mapFile) ?? locate(map.sources[index] ?? '', mapFile);
    if (file === undefined) return undefined;
    // Without the text in the map, a source that is newer than the map is not known to be the one that ran.
    const isCurrent = file === mapFile || changedAt(file) <= changedAt(mapFile) + 1000;
    return sourceFile(realPath(file), map.sourcesContent?.[index] ?? (isCurrent ? readIfThere(file) : undefined));
  };
  // The mappings are decoded at the first look-up, which is where a damaged map throws.
  originalPositionFor(map, { line: 1, column: 0 });
  return (line, column) => {
    const found = originalPositionFor(map, { line: line + 1, column: Math.max(0, column) });
    if (found.source === null) return undefined;
    if (!files.has(found.source)) files.set(found.source, open(found.source));
    const file = files.get(found.source);
    if (!file) return undefined;
    const position = { line: found.line - 1, column: found.column };
    const offset = file.engineLines?.offsetAt(position.line, position.column);
    return { file, ...(offset === undefined ? position : file.lines.positionAt(offset)), name: found.name };
  };
}

/** NaN for a file that has gone, such as a tool's temporary bundle. */
function changedAt(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? NaN;
}

/** The existing file that `reference` means. It should be a URL, but many tools write a path, `#` and `%` included. */
function locate(reference: string, base: string): string | undefined {
  const folder = path.dirname(base);
  const bundled = /^webpack:\/\/[^/]*\/(.*)/.exec(reference)?.[1];
  const candidates = [
    path.resolve(folder, reference),
    URL.canParse(reference, 'file:///') ? pathOfUrl(new URL(reference, pathToFileURL(base)).href) : undefined,
    ...(bundled === undefined ? [] : ['.', '..', '../..'].map((up) => path.resolve(folder, up, bundled))),
  ];
  return candidates.find((file) => file !== undefined && isFile(file));
}
