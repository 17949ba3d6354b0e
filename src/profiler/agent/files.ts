import { createHash } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { whenFree } from '../../system/busy';
import { pathKey } from '../../system/paths';

/** Writes so that a reader, or a SIGKILL, never meets half a file. */
export function writeWhole(file: string, content: string | Buffer): void {
  const temporary = `${file}.${process.pid}-${threadId}.tmp`;
  writeFileSync(temporary, content);
  whenFree(() => renameSync(temporary, file));
}

/** The name under which the built-in loader leaves its output for a script of `length` characters. */
export function compiledName(file: string, length: number): string {
  return `${createHash('sha1').update(pathKey(file)).digest('hex')}-${length}`;
}
