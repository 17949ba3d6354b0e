// The tests and scripts that lead to a module, by the relative paths in their imports.
import path from 'node:path';
import { readIfThere } from '../../system/disk';
import type { Importer } from './protocol';

const RELATIVE_IMPORT = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*['"](\.\.?(?:\/[^'"\n]*)?)['"]/g;
const TEST_NAME = /[.-](test|spec)\.\w+$|[\\/](tests?|__tests__|spec)[\\/]/;
const EXPORTS = /^\s*export\b|\bmodule\.exports\b/m;
const MOST_IMPORTERS = 30;

/** Tests first, and of each kind the nearest first. A script is a file that no other imports and that exports nothing. */
export function findImporters(module: string, files: string[], root: string): Importer[] {
  const importers = new Map<string, string[]>();
  const exporting = new Set<string>();
  for (const file of files) {
    const text = readIfThere(file) ?? '';
    if (EXPORTS.test(text)) exporting.add(file);
    for (const [, specifier = ''] of text.matchAll(RELATIVE_IMPORT)) {
      const name = moduleName(path.resolve(path.dirname(file), specifier));
      if (!importers.get(name)?.push(file)) importers.set(name, [file]);
    }
  }
  // A Set's iterator also visits what is added on the way.
  const reached = new Set([module]);
  for (const file of reached) for (const importer of importers.get(moduleName(file)) ?? []) reached.add(importer);
  reached.delete(module);
  return [...reached]
    .map((file) => ({ file, isTest: TEST_NAME.test(path.sep + path.relative(root, file)) }))
    .filter(({ file, isTest }) => !exporting.has(file) && (isTest || !importers.has(moduleName(file))))
    .sort((a, b) => Number(b.isTest) - Number(a.isTest))
    .slice(0, MOST_IMPORTERS);
}

/** The same for all the ways to import a file: with any extension or none, and by its folder. */
function moduleName(file: string): string {
  return file.replace(/\.([cm]?[jt]s|[jt]sx)$/, '').replace(/[\\/]index$/, '');
}
