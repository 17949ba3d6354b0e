// Lets a command run on edited files that are not yet on disk, so that no ending can leave an unchecked edit behind.
import { constants } from 'node:fs';
import path from 'node:path';
import type { Internals } from '../../profiler/agent/internals';
import { replaceMethod } from '../../profiler/agent/wrap-method';
import { scriptName } from '../../profiler/attribution/placement/origin';
import { realPath } from '../../profiler/attribution/placement/source-file';
import type { EditedFile } from '../protocol';
import type { Log } from './log';

/** Every way to read a file in Node, its module loaders' too, ends in one of these. Each takes a path and flags. */
const OPENERS = ['open', 'openFileHandle', 'readFileUtf8'];
const WRITING = constants.O_WRONLY | constants.O_RDWR;

export function readEdited(files: EditedFile[], internals: Internals): void {
  const copies = new Map(files.map(({ file, copy }) => [file, copy]));
  const names = new Set(files.map(({ file }) => path.basename(file)));
  const binding = internals.binding('fs');
  for (const opener of OPENERS) {
    replaceMethod(
      binding,
      opener,
      (open) =>
        function (file, flags, ...rest) {
          const name = typeof file === 'number' || (flags as number) & WRITING ? '' : String(file);
          const copy = names.has(path.basename(name)) ? copies.get(realPath(name.replace(/^\\\\\?\\/, ''))) : undefined;
          return open.call(this, copy ?? file, flags, ...rest);
        },
    );
  }
}

/** A native bundler, or a cache that goes by time, does not see an edit. A new name in compiled code shows that it ran. */
export function noteConstants(files: EditedFile[], log: Log): (name: string, text: string) => string {
  const edited = new Set(files.map(({ file }) => file));
  return (name, text) => {
    const script = scriptName(name);
    const isBuilt = !edited.has(script) && !script.includes('node_modules') && text.includes('sourceMappingURL=');
    for (const { file, names } of files.filter((one) => isBuilt || one.file === script))
      for (const constant of names) if (text.includes(constant)) log.add({ file, name: constant });
    return text;
  };
}
