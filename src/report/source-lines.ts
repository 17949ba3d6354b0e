// The text of a profile's lines, for a table.
import { linesOf } from './lines';
import { aliasPath, namesAFile } from './paths';
import type { Profile, ProfileFile } from './profile';
import { isTextThatRan } from './source-hash';

export type ReadFile = (file: string) => string | undefined;

const LONGEST_SHOWN = 80;
/** A longer line is generated, and its start says nothing of the expression that allocates. */
const LONGEST_WRITTEN = 240;

/**
 * Looks a file up by its path, or by its alias from `cwd`. If the profiled text is unavailable, a line shows its
 * heaviest expression, or else the function that starts there.
 */
export function sourceLines(profile: Profile, read: ReadFile, cwd: string): (file: string, line: number) => string {
  const files = new Map(
    profile.files.flatMap((file) => [aliasPath(cwd, file.path), file.path].map((name) => [name, file])),
  );
  const texts = new Map<ProfileFile, string[]>();
  return (name, line) => {
    const file = files.get(name);
    if (!file) return '';
    if (!texts.has(file)) texts.set(file, textOf(file, read)?.split(/\r\n?|\n/) ?? []);
    const text = texts.get(file)?.[line - 1]?.trim().replaceAll('\t', ' ');
    if (text !== undefined && text.length <= LONGEST_WRITTEN)
      return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN).replace(/[\uD800-\uDBFF]$/, '')}…` : text;
    const site = linesOf(file.sites.filter((other) => other.line === line))[0]?.heaviest;
    return site ? site.text || (profile.functions[site.function]?.name ?? '') : '';
  };
}

function textOf({ path, hash, source }: ProfileFile, read: ReadFile): string | undefined {
  if (source !== undefined || hash === null || !namesAFile(path)) return source;
  const text = read(path)?.replace(/^\uFEFF/, '');
  return isTextThatRan({ hash }, text) ? text : undefined;
}
