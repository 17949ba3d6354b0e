// Where an `import` in a TypeScript file leads, where TypeScript knows better than Node.
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { NAMES_PARAMETER } from './compiler-client';
import { hasModuleExports, surelyExports } from './exported-names';
import { outlineOf } from './outline';
import { declaredFormat } from './project';
import { importedByNode, localFile, requiredFile } from './resolution';

export function importTarget(specifier: string, importer: string): string | undefined {
  const local = localFile(specifier, importer);
  if (declaredFormat(importer) === 'module' || !ts.sys.fileExists(importer)) return local && pathToFileURL(local).href;
  // The file may have been written for CommonJS, which finds more files and more names.
  const byNode = local ? undefined : importedByNode(specifier, importer);
  const file = local ?? byNode ?? requiredFile(specifier, importer);
  if (file === undefined) return undefined;
  const url = pathToFileURL(file);
  const names = hiddenNames(specifier, importer, file);
  if (names.length > 0) url.searchParams.set(NAMES_PARAMETER, JSON.stringify(names));
  return byNode && names.length === 0 ? undefined : url.href;
}

/** The imported names that Node might not find in a CommonJS or JSON file. */
function hiddenNames(specifier: string, importer: string, file: string): string[] {
  const names = outlineOf(importer)
    .imports.filter((each) => each.specifier === specifier)
    .flatMap(({ bindings, passedOn }) => [...bindings.values(), ...passedOn]);
  if (names.length === 0 || hasModuleExports(file)) return [];
  return [...new Set(names)].filter((name) => !surelyExports(file, name));
}
