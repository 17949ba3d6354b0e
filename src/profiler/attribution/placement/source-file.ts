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
