import picomatch from 'picomatch';
import { pathInside } from '../system/paths';

/** Part of a path, a glob, or a regular expression. */
export type PathPattern = string | RegExp;

/** A glob may match the whole path, or its end from any folder on. Both kinds of slash are written `/`. */
export function pathMatcher(pattern: PathPattern): (file: string) => boolean {
  if (typeof pattern !== 'string') return (file) => file.search(pattern) >= 0;
  const text = withSlashes(pattern).replace(/^\.\//, '/');
  const glob = /[*?{]/.test(text) ? picomatch([text, `**/${text.replace(/^\//, '')}`], { dot: true }) : undefined;
  return (file) => withSlashes(file).includes(text) || (glob?.(withSlashes(file)) ?? false);
}

/** The shortest way to write `file` that a terminal in `folder` can still open. */
export function shortPath(folder: string, file: string): string {
  return pathInside(folder, file) ?? file;
}

/** `file` in a form that is the same on every machine, where it is in a package or below `folder`. */
export function aliasPath(folder: string, file: string): string {
  const found = splitAtPackage(file);
  if (found) return `<pkg:${found.name}>/${withSlashes(found.rest)}`;
  const inside = pathInside(folder, file);
  return inside === undefined ? file : `<PWD>/${inside}`;
}

/** The innermost package below `node_modules` that holds `file`: its folder, its name, and the path inside it. */
export function splitAtPackage(file: string): { root: string; name: string; rest: string } | undefined {
  const [, root, name = '', rest = ''] =
    /^(.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+))[\\/](.*)/s.exec(file) ?? [];
  return root === undefined ? undefined : { root, name: withSlashes(name), rest };
}

/** As `ProfileFile` has it. */
export function packageOf(file: string): string | null {
  return file.startsWith('node:') || file === '(v8)' ? 'node' : (splitAtPackage(file)?.name ?? null);
}

/** Whether a profile's path names a file, on any platform, and not code such as `node:fs` or `(eval)`. */
export function namesAFile(file: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(file);
}

function withSlashes(file: string): string {
  return file.replaceAll('\\', '/');
}
