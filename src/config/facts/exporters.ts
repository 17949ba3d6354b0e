// Reads the project's own files that another imports, to see what they export.
import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type ts from 'typescript';
import { SCRIPT_FILE } from '../../analysis/files/kinds';
import { resolveImport } from '../../tsconfig';
import { readText } from '../config-file';

type File = { fileName: string; text: string } | undefined;

/** A file of constants is short, and a long one would take long to parse. */
const MOST_BYTES = 200_000;

export function importReader(
  optionsFor: (file: string) => ts.CompilerOptions,
): (importer: string, specifier: string) => File {
  const [byImport, byPath] = [new Map<string, File>(), new Map<string, File>()];
  const read = (importer: string, specifier: string): File => {
    if (isBuiltin(specifier) || !path.isAbsolute(importer)) return undefined;
    const fileName = resolveImport(specifier, importer, optionsFor(importer))?.resolvedFileName;
    // A package may change with any update.
    if (!fileName || fileName.includes('/node_modules/') || !SCRIPT_FILE.test(fileName)) return undefined;
    if (!byPath.has(fileName)) {
      const text = statSync(fileName).size <= MOST_BYTES ? readText(fileName) : undefined;
      byPath.set(fileName, text === undefined ? undefined : { fileName, text });
    }
    return byPath.get(fileName);
  };
  return (importer, specifier) => {
    const key = `${path.dirname(importer)}\0${specifier}`;
    if (!byImport.has(key)) byImport.set(key, read(importer, specifier));
    return byImport.get(key);
  };
}
