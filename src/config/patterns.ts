// Patterns as in .gitignore. An accent may be one character in a pattern and two in a file's name, or the reverse.
import path from 'node:path';
import ignore from 'ignore';

export interface Verdict {
  ignored: boolean;
  unignored: boolean;
}

export function patternsIn(folder: string, patterns: string[]): (file: string, isFolder?: boolean) => Verdict {
  const rules = ignore().add(patterns.map((pattern) => pattern.normalize()));
  return (file, isFolder) =>
    rules.test(path.relative(folder, file).replaceAll(path.sep, '/').normalize() + (isFolder ? '/' : ''));
}
