// Whether a program that could be CommonJS is sure to run as ES modules too, as Node's type stripping would run it.
import { createRequire, isBuiltin } from 'node:module';
import ts from 'typescript';
import { NEEDS_COMPILING } from './compiler-client';
import { hasModuleExports, mayMarkItselfAsModule, surelyExports } from './exported-names';
import { COMMONJS_NAMES, outlineOf, type Import, type Outline } from './outline';
import { declaredFormat } from './project';
import { importedByNode, localFile, requiredFile } from './resolution';

/** The program's TypeScript files, or `undefined` where there is any doubt. */
export function strippableFiles(entry: string): string[] | undefined {
  const verdicts = new Map<string, boolean>();
  let hasCommonJs = false;
  let hasTwoBuilds = false;

  function fileRuns(file: string): boolean {
    const known = verdicts.get(file);
    if (known !== undefined) return known;
    // A cycle fails: reading a name too early gives `undefined` in CommonJS, and throws in a module.
    verdicts.set(file, false);
    const outline = outlineOf(file);
    const runs =
      declaredFormat(file) !== 'commonjs' &&
      !outline.needsTransform &&
      !looksLikeCommonJs(outline) &&
      outline.imports.every((each) => importRuns(each.specifier, namesRead(each, outline), file)) &&
      outline.dynamicImports.every((specifier) => specifier !== undefined && importRuns(specifier, ['*'], file));
    verdicts.set(file, runs);
    return runs;
  }

  function importRuns(specifier: string, names: string[], importer: string): boolean {
    if (isBuiltin(specifier)) return names.every((name) => builtinExports(specifier, name));
    const file = importedByNode(specifier, importer);
    if (file === undefined || !/\.[cm]?[jt]s$/.test(file)) return false;
    if ((localFile(specifier, importer) ?? file) !== file) return false;
    if (NEEDS_COMPILING.test(file)) {
      if (!fileRuns(file)) return false;
    } else if (!hasModuleExports(file)) {
      hasCommonJs = true;
      if (names.includes('*') || (names.includes('default') && mayMarkItselfAsModule(file))) return false;
      if (/\bmodule\.parent\b|\brequire\([^)]*\.[cm]?ts['"]/.test(ts.sys.readFile(file) ?? '')) return false;
      if (specifier.startsWith('.') && /\brequire\(['"]\./.test(ts.sys.readFile(file) ?? '')) return false;
    }
    hasTwoBuilds ||= (requiredFile(specifier, importer) ?? file) !== file;
    return names.every((name) => surelyExports(file, name));
  }

  // CommonJS would get the other build of such a package, with other classes and another state.
  return fileRuns(entry) && !(hasCommonJs && hasTwoBuilds) ? [...verdicts.keys()] : undefined;
}

function looksLikeCommonJs({ used, declared, hasTopLevelThis }: Outline): boolean {
  return hasTopLevelThis || COMMONJS_NAMES.some((name) => used.has(name) && !declared.has(name));
}

/** With the members that are read from a namespace. */
function namesRead({ bindings, passedOn }: Import, { members }: Outline): string[] {
  const read = [...members].map((member) => member.split('.')).filter(([object = '']) => bindings.get(object) === '*');
  return [...bindings.values(), ...passedOn, ...read.map(([, name = '']) => name)];
}

function builtinExports(specifier: string, name: string): boolean {
  if (name === '*' || name === 'default') return true;
  try {
    return Object.keys(createRequire(__filename)(specifier) as object).includes(name);
  } catch {
    // Some cannot be loaded in a worker.
    return false;
  }
}
