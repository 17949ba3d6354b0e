// In watch mode, one path has several texts in a run. Each keeps its own lines.
import { groupsOf } from '../../../report/lines';
import { namesAFile } from '../../../report/paths';
import { isTextThatRan } from '../../../report/source-hash';
import { readIfThere } from '../../../system/disk';
import { type SourceFile } from './source-file';

/** Tells the texts of one path apart. */
export function versionKey({ path, hash, version }: SourceFile): string {
  return `${path}\n${hash ?? version}`;
}

/**
 * `files` are in the order of their loading. Of those that share a path, the one on disk keeps it, or else the last. The
 * others get a name of their own, and keep their text.
 */
export function nameVersions(files: SourceFile[], warn: (message: string) => void): SourceFile[] {
  const renamed = new Map<SourceFile, SourceFile>();
  for (const versions of groupsOf(files, ({ path }) => path)) {
    if (versions.length === 1) continue;
    const { path } = versions[0]!;
    const onDisk = readIfThere(path);
    const current =
      versions.find((version) => isTextThatRan(version, onDisk)) ??
      versions.findLast(({ hash }) => hash !== null) ??
      versions.at(-1);
    const others = versions.filter((version) => version !== current);
    others.forEach((file, at) => renamed.set(file, { ...file, path: `${path} (version ${at + 1})`, isOnDisk: false }));
    if (namesAFile(path) && others.some(({ hash, version }) => hash !== null || version !== undefined))
      warn(
        `${path} ran in ${versions.length} versions. ` +
          `One is shown under the file's own name; the others are named "(version 1)" and so on.`,
      );
  }
  return files.map((file) => renamed.get(file) ?? file);
}
