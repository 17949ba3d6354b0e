import { accessSync, constants, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../report/input-error';
import { parseJson, parseProfile } from '../report/parse-profile';
import type { Profile, ProfileFile } from '../report/profile';
import { isTextThatRan } from '../report/source-hash';
import { formatBytes } from '../report/units';
import { isBusy, whenFree } from '../system/busy';
import { readIfThere } from '../system/disk';
import { encodingOf } from '../system/encoding';
import { importHeapProfile, isHeapProfile } from './heapprofile-import';

export const MAX_PROFILE_BYTES = 256_000_000;

/** Opens and validates a saved profile or a `.heapprofile`, or throws an `InputError` that names the file. */
export function readProfile(file: string): Profile {
  const data = parseJson(readText(file), file);
  return isHeapProfile(data) ? importHeapProfile(data, file) : parseProfile(data, file);
}

export function writeProfile(file: string, profile: Profile, patienceMs?: number): void {
  replaceFile(file, JSON.stringify(profile), patienceMs);
}

/** Refuses before the run, so that no run is lost to a mistyped path. */
export function checkWritable(out: string): void {
  try {
    accessSync(dirname(resolve(out)), constants.W_OK);
    if (!statSync(out, { throwIfNoEntry: false })?.isDirectory()) return;
  } catch {
    // Refused below.
  }
  throw new InputError(`Cannot write ${out}. Name a file in a folder that exists and that you can write to.`);
}

/** A reader of `file` sees the old content or the new one, never a part. */
export function replaceFile(file: string, content: string | Uint8Array, patienceMs?: number): void {
  try {
    // A rename would put a file in the place of a pipe or a device, such as /dev/null.
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) writeFileSync(file, content);
    else whenFree(() => writeFileAtomic.sync(file, Buffer.from(content)), patienceMs);
  } catch (error) {
    const wayOut = isBusy(error)
      ? 'Close it in the program that has it open, or name another file.'
      : 'Name a file in a folder that you can write to.';
    throw new InputError(`Cannot write ${file} (${errorCode(error)}). ${wayOut}`);
  }
}

/** The files of `profile` whose text on disk is no longer the text that ran. */
export function changedFiles({ files }: Profile): string[] {
  const hasChanged = ({ path, hash, source }: ProfileFile): boolean => {
    const text = hash === null || source !== undefined ? undefined : readIfThere(path);
    return text !== undefined && !isTextThatRan({ hash }, text);
  };
  return files.filter(hasChanged).map(({ path }) => path);
}

function readText(file: string): string {
  try {
    const { size } = statSync(file);
    if (size > MAX_PROFILE_BYTES) {
      throw new InputError(
        `${file} is too large to be a profile: ${formatBytes(size)}, and the limit is ` +
          `${formatBytes(MAX_PROFILE_BYTES)}. Check the path, or profile a smaller part of the program.`,
      );
    }
    const bytes = whenFree(() => readFileSync(file));
    // The decoder drops a BOM.
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${file} (${errorCode(error)}). Name a profile saved by "alloclens profile --out".`,
    );
  }
}

function errorCode(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' ? 'no such file or folder' : code === 'EISDIR' ? 'it is a folder' : (code ?? message);
}
