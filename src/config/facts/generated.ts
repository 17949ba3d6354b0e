import path from 'node:path';
import { readText } from '../config-file';
import { patternsIn } from '../patterns';

/** Tells the files that the folder's .gitattributes marks `linguist-generated`. Undefined where it has no such line. */
export function generatedIn(folder: string): ((file: string) => boolean) | undefined {
  const lines = readText(path.join(folder, '.gitattributes'))?.split(/\r?\n/) ?? [];
  const patterns = lines.flatMap((line) => {
    const [, pattern, unset, value] = /^\s*([^\s#]\S*).*\s([-!]?)linguist-generated(?:=(\S+))?(?!\S)/.exec(line) ?? [];
    return pattern ? [(unset || value === 'false' ? '!' : '') + pattern] : [];
  });
  const test = patternsIn(folder, patterns);
  return patterns.length > 0 ? (file) => test(file).ignored : undefined;
}

/** `__generated__/a.ts` and `a.gen.ts`. The folders above the file's package say nothing of it. */
export function hasGeneratedName(file: string, packageFolder = path.dirname(file)): boolean {
  return /(^|[\\/])(__)?generated(__)?[\\/]|\.(generated|gen)\.\w+$/i.test(path.relative(packageFolder, file));
}
