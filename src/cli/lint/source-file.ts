import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { MAX_SOURCE_LENGTH } from '../../analysis/syntax/parse';
import { InputError } from '../../report/input-error';
import { isBusy, whenFree } from '../../system/busy';
import { type Encoding, encodingOf } from '../../system/encoding';

export interface DecodedFile {
  /** With its BOM, if it has one. */
  text: string;
  /** Undefined where the bytes are not valid, so that writing `text` back would lose some. */
  encoding?: Encoding;
}

export function readSource(file: string): DecodedFile {
  const stats = statSync(file);
  if (!stats.isFile()) throw new InputError('It is not a regular file.');
  if (/\.(json|md|html?|css|ya?ml|txt|py)$/i.test(file))
    throw new InputError('It is not a JavaScript or TypeScript file.');
  if (stats.size > MAX_SOURCE_LENGTH) {
    throw new InputError(`It is too large to analyse: the limit is ${MAX_SOURCE_LENGTH / 2 ** 20} MiB.`);
  }
  const bytes = readFileSync(file);
  const encoding = encodingOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes), encoding };
  } catch {
    return { text: new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes) };
  }
}

/** Replaces the file in one step. It keeps its mode and owner, and a link to it stays a link. */
export function writeSource(file: string, source: Required<DecodedFile>): void {
  // A rename would replace a read-only file too.
  accessSync(file, constants.W_OK);
  try {
    whenFree(() => writeFileAtomic.sync(file, encodeSource(source)));
  } catch (error) {
    throw isBusy(error) ? new InputError('Another program has it open, so it was not changed. Close it there.') : error;
  }
}

export function encodeSource({ text, encoding }: Required<DecodedFile>): Buffer {
  const bytes = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}
