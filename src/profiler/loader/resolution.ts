// The file that a specifier means: to TypeScript, to `require` and to `import`.
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import ts from 'typescript';
import { resolveImport } from '../../tsconfig';
import { NEEDS_COMPILING } from './compiler-client';
import { projectOf } from './project';

const resolved = new Map<string, ts.ResolvedModuleFull>();
let resolveUrl: (specifier: string, parent: string) => string;

/** Only an ES module can reach Node's resolver for `import`. */
export async function prepareResolution(): Promise<void> {
  const module = 'data:text/javascript,export default import.meta.resolve';
  resolveUrl = ((await import(module)) as { default: typeof resolveUrl }).default;
}

/** A file of the project, which TypeScript may find where Node would not. */
export function localFile(specifier: string, importer: string): string | undefined {
  if (!NEEDS_COMPILING.test(importer) || isBuiltin(specifier)) return undefined;
  const key = `${path.dirname(importer)}\0${specifier}`;
  // What was not found is looked for again, as the program may have written it since.
  const found = resolved.get(key) ?? resolveImport(specifier, importer, projectOf(importer).options);
  if (found) resolved.set(key, found);
  // Node resolves packages, even those that ship their sources. We resolve only a linked package that has nothing but
  // sources.
  const isPackage =
    found?.isExternalLibraryImport === true && /\.[cm]?js$|\/node_modules\//.test(found.resolvedFileName);
  return found && !isPackage ? path.resolve(found.resolvedFileName) : undefined;
}

export function requiredFile(specifier: string, importer: string): string | undefined {
  return localFile(specifier, importer) ?? existing(() => createRequire(importer).resolve(specifier));
}

export function importedFile(specifier: string, importer: string): string | undefined {
  return localFile(specifier, importer) ?? importedByNode(specifier, importer);
}

/** What `import` finds with no loader. */
export function importedByNode(specifier: string, importer: string): string | undefined {
  return existing(() => fileURLToPath(resolveUrl(specifier, pathToFileURL(importer).href)));
}

function existing(resolve: () => string): string | undefined {
  try {
    const file = resolve();
    return path.isAbsolute(file) && ts.sys.fileExists(file) ? file : undefined;
  } catch {
    return undefined;
  }
}
