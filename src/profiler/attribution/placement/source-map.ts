import { AnyMap, encodedMappings, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { readIfThere } from '../../../system/disk';
import { findMapFile, openSource, type MapLocation } from './map-sources';
import { type SourceFile } from './source-file';

export interface Mapped {
  file: SourceFile;
  /** Both start at 0. */
  line: number;
  column: number;
  name: string | null;
}

export type SourceMap = (line: number, column: number) => Mapped | undefined;

export interface MappedScript extends Pick<MapLocation, 'loadedAt'> {
  path: string;
  text: string;
  /** The file on disk is another build now, and so is the map beside it. */
  isRebuilt: boolean;
}

/**
 * The source map that a script names, leading only to sources whose text is on disk or in the map. A map that cannot be
 * read gives undefined and a warning.
 */
export function loadSourceMap(script: MappedScript, warn: (message: string) => void): SourceMap | undefined {
  const unreadable = (): undefined =>
    void warn(`The source map of ${script.path} cannot be read, so that file is shown as it ran. Build it again.`);
  try {
    const { json, mapFile } = readMap(script);
    if (json === undefined) return undefined;
    const map = follow(new AnyMap(json.replace(/^\uFEFF/, '')), { mapFile, loadedAt: script.loadedAt });
    // The mappings are decoded at the first look-up. Other damage shows only at the place that has it.
    map(0, 0);
    return (line, column) => {
      try {
        return map(line, column);
      } catch {
        return unreadable();
      }
    };
  } catch {
    return unreadable();
  }
}

/**
 * The URL in the last `sourceMappingURL` comment. Only comments and the end of a test runner's wrapper may follow it.
 */
function mapUrlOf(text: string): string | undefined {
  // Not convert-source-map: it mistakes a line of a template literal for the comment, and misses an inline map after
  // code.
  const at = text.lastIndexOf('# sourceMappingURL=');
  const found = at < 2 ? null : /^\/[/*]# sourceMappingURL=([^\s'"`*]+)\s*(\*\/)?/.exec(text.slice(at - 2));
  const after = found && text.slice(at - 2 + found[0].length).replace(/\/\/.*/g, '');
  return after !== null && /^[\s});]*$/.test(after) ? found?.[1] : undefined;
}

function readMap({ path, text, isRebuilt }: MappedScript): { json: string | undefined; mapFile: string } {
  const url = mapUrlOf(text);
  if (url === undefined) return { json: undefined, mapFile: path };
  if (url.startsWith('data:')) {
    const data = url.slice(url.indexOf(',') + 1);
    return {
      json: url.includes(';base64,') ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data),
      mapFile: path,
    };
  }
  const mapFile = (isRebuilt ? undefined : findMapFile(url, path)) ?? path;
  return { json: mapFile === path ? undefined : readIfThere(mapFile), mapFile };
}

function follow(map: TraceMap, place: MapLocation): SourceMap {
  const files = new Map<string, SourceFile | undefined>();
  const open = (resolved: string): SourceFile | undefined => {
    const index = map.resolvedSources.indexOf(resolved);
    const written = map.sources[index] ?? '';
    // Resolving removes the `./` that separates a bundler's namespace from the path.
    const source = { written, resolved: written.includes('://') ? written : resolved };
    return openSource({ ...source, content: map.sourcesContent?.[index] ?? undefined }, place);
  };
  // Vite maps the line of its own preamble to the start of the file, for debuggers to stop at.
  const firstLine = encodedMappings(map).startsWith('AAAA,CAAA;') ? 1 : 0;
  return (line, column) => {
    const found = originalPositionFor(map, { line: line + 1, column: Math.max(0, column) });
    if (found.source === null || line < firstLine || found.line < 1 || found.column < 0) return undefined;
    if (!files.has(found.source)) files.set(found.source, open(found.source));
    const file = files.get(found.source);
    if (!file) return undefined;
    const position = { line: found.line - 1, column: found.column };
    const offset = file.engineLines?.offsetAt(position.line, position.column);
    return { file, ...(offset === undefined ? position : file.lines.positionAt(offset)), name: found.name };
  };
}
