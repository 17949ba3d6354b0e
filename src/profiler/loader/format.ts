// Whether a file runs as an ES module or as CommonJS.
import { isBuiltin } from 'node:module';
import { workerData } from 'node:worker_threads';
import { NEEDS_COMPILING, type CompilerData, type Format, type Wanted } from './compiler-client';
import { hasModuleExports, isJavaScriptModule } from './exported-names';
import { outlineOf } from './outline';
import { declaredFormat, projectOf } from './project';
import { importedFile, localFile, requiredFile } from './resolution';
import { strippableFiles } from './type-stripping';

const { canRequireModules, hasSyncHooks, entryIsCommonJs } = workerData as CompilerData;

/** The modules that the entry imports, directly or not, if the program runs as it would under Node's type stripping. */
let strippedFiles = new Set<string>();
/** Files whose imports are known to contain nothing that needs `import`. */
const cleared = new Set<string>();

export function formatOf(file: string, wanted: Wanted): Format {
  if (file.endsWith('.cts')) return 'commonjs';
  const isModule = wanted === 'require' ? isRequiredModule : wanted === 'entry' ? isEntryModule : isImportedModule;
  return isModule(file) ? 'module' : 'commonjs';
}

/** Whether only `import` can load what the specifier means. */
export function needsImport(specifier: string, importer: string): boolean {
  return search((seen) => leadsToModule(specifier, importer, seen));
}

function isEntryModule(file: string): boolean {
  const declared = declaredFormat(file);
  if (declared === 'module') return true;
  const mayStrip = declared === undefined && !projectOf(file).emitsCommonJs && outlineOf(file).hasModuleSyntax;
  const files = mayStrip ? strippableFiles(file) : undefined;
  strippedFiles = new Set(files?.filter((each) => each !== file && outlineOf(each).hasModuleSyntax));
  return files !== undefined || needsModule(file);
}

function isImportedModule(file: string): boolean {
  if (declaredFormat(file) === 'module' || hasModuleOnlySyntax(file)) return true;
  // The rest of such a program gets the file by `require`, and both must see one instance of it.
  if (Atomics.load(entryIsCommonJs, 0)) return needsModule(file);
  return hasModuleExports(file);
}

/** A file that merely imports another TypeScript module stays CommonJS, and requires that one in turn. */
function isRequiredModule(file: string): boolean {
  // A package that loads the project's files by path must get the instance that the program has.
  if (canRequireModules && strippedFiles.has(file)) return true;
  const specifiers = keptSpecifiers(file);
  const isCompiled = (specifier: string): boolean => NEEDS_COMPILING.test(localFile(specifier, file) ?? '');
  if (!hasModuleOnlySyntax(file) && !specifiers.some((each) => !isCompiled(each) && needsImport(each, file)))
    return false;
  // Without synchronous hooks, Node loads the imports of a required module with no loader.
  if (canRequireModules && (hasSyncHooks || !specifiers.some(isCompiled))) return true;
  const error = new Error(
    `${file} can only run as an ES module, and Node ${process.versions.node} cannot require it. Load it with import, or use Node 22.15 or later.`,
  );
  throw Object.assign(error, { code: 'ERR_REQUIRE_ESM' });
}

function needsModule(file: string): boolean {
  return search((seen) => reachesModule(file, seen));
}

/** A search ends at its first find, so a file that it has `seen` has nothing to add. */
function search(finds: (seen: Set<string>) => boolean): boolean {
  const seen = new Set<string>();
  if (finds(seen)) return true;
  for (const file of seen) cleared.add(file);
  return false;
}

function leadsToModule(specifier: string, importer: string, seen: Set<string>): boolean {
  if (isBuiltin(specifier)) return false;
  if (/^(file|data):/.test(specifier)) return true;
  const file = requiredFile(specifier, importer);
  if (file === undefined) return importedFile(specifier, importer) !== undefined;
  if (NEEDS_COMPILING.test(file)) return reachesModule(file, seen);
  return isJavaScriptModule(file) && (!canRequireModules || isAsynchronous(file, seen));
}

function reachesModule(file: string, seen: Set<string>): boolean {
  if (seen.has(file) || cleared.has(file) || file.endsWith('.cts')) return false;
  seen.add(file);
  return hasModuleOnlySyntax(file) || keptSpecifiers(file).some((specifier) => leadsToModule(specifier, file, seen));
}

/** `require` refuses a module that has a top-level `await` anywhere below it. */
function isAsynchronous(file: string | undefined, seen: Set<string>): boolean {
  if (file === undefined || seen.has(file) || cleared.has(file) || !isJavaScriptModule(file)) return false;
  seen.add(file);
  const { hasTopLevelAwait, imports } = outlineOf(file);
  return hasTopLevelAwait || imports.some(({ specifier }) => isAsynchronous(importedFile(specifier, file), seen));
}

function hasModuleOnlySyntax(file: string): boolean {
  const { hasImportMeta, hasTopLevelAwait } = outlineOf(file);
  return hasImportMeta || hasTopLevelAwait;
}

function keptSpecifiers(file: string): string[] {
  return outlineOf(file).imports.flatMap(({ isKept, specifier }) => (isKept ? [specifier] : []));
}
