// Lets a command read edited files without changing the originals, so that a crash cannot leave an unchecked edit
// behind.
import path from 'node:path';
import type { Internals } from '../../profiler/agent/internals';
import { wrapMethod } from '../../profiler/agent/wrap-method';
import { scriptName } from '../../profiler/attribution/placement/origin';
import { realPath } from '../../system/disk';
import { pathOfUrl } from '../../system/paths';
import type { EditedFile } from '../protocol';
import type { Log } from './log';

/**
 * Every way to read or replace a file in Node, its module loaders' too, ends in one of these. Each has the path at this
 * argument. Writes go to the copy as well, or a formatter in the command would put the edit on disk.
 */
const PATH_ARGUMENTS = { open: 0, openFileHandle: 0, readFileUtf8: 0, writeFileUtf8: 0, rename: 1, copyFile: 1 };

export function readEdited(files: EditedFile[], internals: Internals): void {
  const copies = new Map(files.map(({ file, copy }) => [file, copy]));
  const names = new Set(files.map(({ file }) => path.basename(file)));
  const binding = internals.binding('fs');
  for (const [method, at] of Object.entries(PATH_ARGUMENTS)) {
    wrapMethod(binding, method, (proceed, args) => {
      const name = String(args[at]);
      const copy = names.has(path.basename(name)) && copies.get(realPath(pathOfUrl(name) ?? name));
      return proceed(copy ? args.with(at, copy) : args);
    });
  }
}

/**
 * A native bundler, or a cache keyed by modification time, misses the edit. Finding the new constant's name in compiled
 * code confirms that the edit ran.
 */
export function noteConstants(files: EditedFile[], log: Log): (name: string, text: string) => string {
  const edited = new Set(files.map(({ file }) => file));
  return (name, text) => {
    const script = scriptName(name);
    const isBuilt = !edited.has(script) && !script.includes('node_modules') && text.includes('sourceMappingURL=');
    for (const { file, names } of files.filter((one) => isBuilt || one.file === script))
      for (const constant of names)
        if (text.includes(constant) && new RegExp(`(?<![\\w$.])${constant}(?![\\w$])`, 'u').test(text))
          log.add({ file, name: constant });
    return text;
  };
}
