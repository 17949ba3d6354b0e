import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { hashSource } from '../../../report/source-hash';
import { EDITOR_BREAKS, ENGINE_BREAKS, LineIndex } from '../line-index';

/** A file as the user knows it. */
export interface SourceFile {
  path: string;
  hash: string | null;
  /** Tells apart the versions of a file whose texts are unknown. */
  version?: number | undefined;
  /** False where `path` cannot be opened to see this text. */
  isOnDisk?: boolean;
  text: string;
  lines: LineIndex;
  /** Only where a source map would number the lines differently. */
  engineLines: LineIndex | undefined;
}

export function sourceFile(file: string, text: string | undefined): SourceFile {
  const shown = text?.replace(/^\uFEFF/, '') ?? '';
  return {
    path: file,
    hash: text === undefined ? null : hashSource(shown),
    text: shown,
    lines: new LineIndex(shown, EDITOR_BREAKS),
    engineLines: /[\u2028\u2029]/.test(shown) ? new LineIndex(shown, ENGINE_BREAKS) : undefined,
  };
}

/** The path in a script's URL, or undefined where it names no file. Some loaders give a path in place of a URL. */
export function pathOfUrl(url: string, windows = process.platform === 'win32'): string | undefined {
  let file = url;
  if (url.startsWith('file:')) {
    try {
      file = fileURLToPath(url, { windows });
    } catch {
      return undefined;
    }
  }
  if (!windows) return path.posix.isAbsolute(file) ? file : undefined;
  return path.win32.isAbsolute(file)
    ? path.win32.normalize(file).replace(/^[a-z]:/, (drive) => drive.toUpperCase())
    : undefined;
}

/** `file` with its symlinks resolved, if it exists. */
export function realPath(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return file;
  }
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

export function packageOf(file: string): string | null {
  if (file.startsWith('node:') || file === '(v8)') return 'node';
  return /.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/.exec(file)?.[1]?.replace('\\', '/') ?? null;
}
