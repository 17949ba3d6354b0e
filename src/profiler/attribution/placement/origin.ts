import { readIfThere, realPath } from '../../../system/disk';
import { pathOfUrl } from '../../../system/paths';
import { ENGINE_BREAKS, LineIndex } from '../line-index';
import type { MergedScript } from '../merge';
import { sourceFile, type SourceFile } from './source-file';
import { loadSourceMap, type SourceMap } from './source-map';

/** A place in a file as the user knows it. Line and column start at 1. */
export interface OriginalPosition {
  file: SourceFile;
  line: number;
  column: number;
  /** The name at this position before minification. */
  name?: string | null;
}

export interface OriginOptions {
  sourceMaps: boolean;
  warn: (message: string) => void;
  /** Whether a later version of the script ran too. */
  hasRunSince?: (script: MergedScript) => boolean;
}

const LONGEST_NAME = 120;

/** Maps positions in the text that V8 ran to the file that the user wrote. */
export class Origin {
  /** The script's own file, whether or not a source map leads on from it. */
  readonly file: SourceFile;
  private readonly engineLines: LineIndex;
  private readonly map: SourceMap | undefined;
  /** Where the file's text starts in the text that ran; undefined where a loader has rewritten it. */
  private readonly shift: number | undefined;

  constructor(
    private readonly script: MergedScript,
    text: string,
    { sourceMaps, warn, hasRunSince }: OriginOptions,
  ) {
    const name = scriptName(script.url);
    const onDisk = pathOfUrl(script.url) === undefined ? undefined : readIfThere(name)?.replace(/^\uFEFF/, '');
    this.engineLines = new LineIndex(text, ENGINE_BREAKS);
    this.shift = onDisk === undefined ? undefined : findWithin(text, onDisk);
    // A loader's source map refers to columns of its output, so it is used even if that output contains the file's
    // text.
    const isRewritten = this.shift === undefined;
    const mapped = { path: name, text, loadedAt: script.loadedAt, isRebuilt: isRewritten && onDisk !== undefined };
    this.map = sourceMaps ? loadSourceMap(mapped, warn) : undefined;
    this.file = sourceFile(name, isRewritten && !this.map ? text : onDisk);
    if (!isRewritten || this.map) return;
    this.shift = text.startsWith('\uFEFF') ? 1 : 0;
    if (onDisk !== undefined && sourceMaps && !hasRunSince?.(script)) {
      warn(`${name} is not the text that ran: it has changed since, or a loader rewrote it and gave no source map.`);
    }
  }

  /** The offset of a position in a stack frame, which includes the offsets that the script was compiled with. */
  offsetOf(line: number, column: number): number {
    const { startLine = 0, startColumn = 0 } = this.script.details ?? {};
    return this.engineLines.offsetAt(line - startLine, line === startLine ? column - startColumn : column);
  }

  /** Undefined for code that a loader added, which is in no source file. */
  placeOf(offset: number): OriginalPosition | undefined {
    if (this.map) {
      const { startLine = 0, startColumn = 0 } = this.script.details ?? {};
      const { line, column } = this.engineLines.positionAt(offset);
      const shifted = line === 0 ? column + startColumn : column;
      const mapped = line + startLine < 0 || shifted < 0 ? undefined : this.map(line + startLine, shifted);
      if (mapped) return { ...mapped, line: mapped.line + 1, column: mapped.column + 1 };
    }
    if (this.shift === undefined || offset < this.shift) return undefined;
    const { line, column } = this.file.lines.positionAt(offset - this.shift);
    return { file: this.file, line: line + 1, column: column + 1 };
  }

  /**
   * `placeOf` for the end of an expression. Undefined if the source map gives it the same position as the last token.
   */
  endOf(offset: number): OriginalPosition | undefined {
    const [last, end] = [this.placeOf(offset - 1), this.placeOf(offset)];
    return last?.line === end?.line && last?.column === end?.column ? undefined : end;
  }

  onOneLine(first: number, second: number): boolean {
    return this.engineLines.positionAt(first).line === this.engineLines.positionAt(second).line;
  }
}

/** A script's real path, or its URL where it has no file. A `data:` URL holds a whole program, so names are cut. */
export function scriptName(url: string): string {
  const file = pathOfUrl(url);
  return file === undefined ? url.slice(0, LONGEST_NAME) : realPath(file);
}

/** Finds `file` in `ran`, which may be wrapped, have lost its `#!`, or have had its types replaced by spaces. */
function findWithin(ran: string, file: string): number | undefined {
  const skipped = file.startsWith('#!') ? 2 : 0;
  const found = ran.indexOf(file.slice(skipped)) - skipped;
  if (found >= 0) return found;
  for (let at = 0; at < file.length; at++) {
    // Node also moves a `;` or a bracket now and then, to keep the meaning.
    if (ran[at] !== file[at] && !/[\s;()]/.test(ran[at] ?? '?')) return undefined;
  }
  return ran.slice(file.length).includes('sourceURL=') || ran.length === file.length ? 0 : undefined;
}
