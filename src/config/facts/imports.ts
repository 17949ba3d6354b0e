// Follows a file's imports through the project, to see whether one leads back to it.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { addTo } from '../../analysis/collections';
import { SCRIPT_FILE } from '../../analysis/files/kinds';
import { MAX_SOURCE_LENGTH, scan } from '../../analysis/syntax/parse';
import { resolveImport } from '../../tsconfig';

export interface Surroundings {
  optionsFor(file: string): ts.CompilerOptions;
  /** A package.json above the file lists this package, and not as a link to a folder. */
  isDependency(name: string, file: string): boolean;
}

interface Module {
  /** What it loads as it starts. Undefined stands for a name that is computed. */
  imports: (string | undefined)[];
  /** It calls something as it starts. */
  runsCode: boolean;
}

/** Past this many files, a cycle is assumed. */
const MOST_FILES = 3000;
const NO_CODE = /\.(json|node|wasm|css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|woff2?|txt)(\?.*)?$/i;
const UNKNOWN = 'unknown';

/** The editor opens the project anew at each pause in typing. */
const modules = new Map<string, Module & { stamp: string }>();

/**
 * A function of `file` can be called before `file` has started only by a module that it imports, that imports it in
 * turn, and that calls something as it starts. What cannot be followed is assumed to do that.
 */
export function cycleSearch(around: Surroundings): (file: string, specifier: string) => boolean {
  const edges = new Map<string, string[]>();
  const targetsOf = (file: string): string[] => {
    if (!edges.has(file))
      edges.set(
        file,
        (moduleAt(file)?.imports ?? [undefined]).flatMap((name) => target(name, file)),
      );
    return edges.get(file)!;
  };

  function target(specifier: string | undefined, importer: string): string[] {
    if (specifier === undefined) return [UNKNOWN];
    if (isBuiltin(specifier) || NO_CODE.test(specifier)) return [];
    const found = resolveImport(specifier, importer, around.optionsFor(importer))?.resolvedFileName;
    if (found) return /\/node_modules\//.test(found) || NO_CODE.test(found) ? [] : [realpathSync(found)];
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
    return around.isDependency(name, importer) ? [] : [UNKNOWN];
  }

  return (given, specifier) => {
    if (!path.isAbsolute(given) || !statSync(given, { throwIfNoEntry: false })) return true;
    const file = realpathSync(given);
    const reached = new Set(target(specifier, file));
    const importers = new Map<string, string[]>();
    for (const module of reached) {
      if (module === UNKNOWN || reached.size > MOST_FILES) return true;
      for (const next of module === file ? [] : targetsOf(module)) {
        reached.add(next);
        addTo(importers, next, module);
      }
    }
    const inCycle = new Set(importers.get(file));
    for (const module of inCycle) for (const importer of importers.get(module) ?? []) inCycle.add(importer);
    return [...inCycle].some((module) => moduleAt(module)!.runsCode);
  };
}

function moduleAt(file: string): Module | undefined {
  try {
    const { mtimeMs, size } = statSync(file);
    if (!SCRIPT_FILE.test(file) || size > MAX_SOURCE_LENGTH) return undefined;
    const stamp = `${mtimeMs} ${size}`;
    if (modules.get(file)?.stamp !== stamp)
      modules.set(file, { ...read(scan(readFileSync(file, 'utf8'), file)), stamp });
    return modules.get(file);
  } catch {
    return undefined;
  }
}

function read(file: ts.SourceFile): Module {
  const module: Module = { imports: [], runsCode: false };
  const add = (name: ts.Node | undefined): unknown =>
    module.imports.push(name && ts.isStringLiteralLike(name) ? name.text : undefined);
  const visit = (node: ts.Node, atStart: boolean): void => {
    if (ts.isImportDeclaration(node))
      return void (node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword || add(node.moduleSpecifier));
    if (ts.isExportDeclaration(node))
      return void (node.isTypeOnly || !node.moduleSpecifier || add(node.moduleSpecifier));
    if (ts.isExternalModuleReference(node)) return void add(node.expression);
    const callee = ts.isCallExpression(node) || ts.isNewExpression(node) ? node.expression.getText(file) : undefined;
    // A function that is called at the start may load more.
    if (callee === 'require') add((node as ts.CallExpression).arguments?.[0]);
    else if (
      atStart &&
      (callee ? !/^(Symbol(\.for)?|(Weak)?(Set|Map)|RegExp|Object\.freeze)$/.test(callee) : isCall(node))
    )
      module.runsCode = true;
    const waits = ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !isStatic(node));
    ts.forEachChild(node, (child) =>
      visit(child, atStart && (!waits || ts.isDecorator(child) || child === (node as ts.NamedDeclaration).name)),
    );
  };
  visit(file, true);
  return module;
}

function isCall(node: ts.Node): boolean {
  return ts.isTaggedTemplateExpression(node) || ts.isDecorator(node) || ts.isJsxOpeningLikeElement(node);
}

function isStatic(node: ts.PropertyDeclaration): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static) !== 0;
}
