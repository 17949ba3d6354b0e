import { createHash } from 'node:crypto';

/**
 * Identifies a file's text, so that numbers are never shown on text they were not measured on.
 * A BOM and the kind of line end move no line or column, so they do not count.
 */
export function hashSource(text: string): string {
  const normal = text.replace(/^\uFEFF/, '').replace(/\r\n/g, '\n');
  return createHash('sha256').update(normal).digest('hex').slice(0, 32);
}

/** Whether `text` is the text that `file` had in the run. It is not where either of the two is unknown. */
export function isTextThatRan(file: { hash: string | null }, text: string | undefined): boolean {
  return text !== undefined && file.hash !== null && hashSource(text) === file.hash;
}
