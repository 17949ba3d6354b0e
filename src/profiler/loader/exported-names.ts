// What another file offers to `import`.
import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { NEEDS_COMPILING } from './compiler-client';
import { memoize } from './memoize';
import { outlineOf } from './outline';
import { declaredFormat } from './project';
import { importedFile } from './resolution';

/** Whether it exports with `export`, and not through `module.exports`. */
export function hasModuleExports(file: string): boolean {
  if (!NEEDS_COMPILING.test(file)) return isJavaScriptModule(file);
  const { hasModuleSyntax, hasCommonJsExports, exported } = outlineOf(file);
  return hasModuleSyntax && (exported.size > 0 || !hasCommonJsExports);
}

export const isJavaScriptModule = memoize((file: string): boolean => {
  if (!/\.m?js$/.test(file)) return false;
  const declared = declaredFormat(file);
  if (declared) return declared === 'module';
  return /^(import|export)\b/m.test(ts.sys.readFile(file) ?? '') && outlineOf(file).hasModuleSyntax;
});

/** Whether Node is sure to find a value of this name there. It is not for a type, or for much of CommonJS. */
export function surelyExports(file: string, name: string, seen = new Set<string>()): boolean {
  if (name === '*') return true;
  if (!hasModuleExports(file)) return name === 'default' || assignedNames(file).has(name);
  const key = `${name} ${file}`;
  if (seen.has(key)) return false;
  seen.add(key);
  const { exported, imports } = outlineOf(file);
  const comesFrom = (specifier: string): boolean => {
    const target = importedFile(specifier, file);
    return target !== undefined && surelyExports(target, name, seen);
  };
  if (!exported.has(name))
    return name !== 'default' && imports.some(({ passesAllOn, specifier }) => passesAllOn && comesFrom(specifier));
  // In TypeScript, a re-exported name may be a type.
  const origin = NEEDS_COMPILING.test(file) ? imports.find(({ passedOn }) => passedOn.includes(name)) : undefined;
  return !origin || isBuiltin(origin.specifier) || comesFrom(origin.specifier);
}

/** Whether `import x from` may give one value in an ES module and another in compiled CommonJS. */
export const mayMarkItselfAsModule = memoize((file: string): boolean =>
  /__esModule|\bmodule\.exports\s*=\s*require\b/.test(ts.sys.readFile(file) ?? ''),
);

/** Fewer than Node's lexer finds: only `exports.name =` at the start of a line. */
const assignedNames = memoize((file: string): Set<string> => {
  const text = /\.c?js$/.test(file) ? (ts.sys.readFile(file) ?? '') : '';
  const matches = text.matchAll(/^(?:module\.)?exports\.([\w$]+) =/gm);
  return new Set(/\bmodule\.exports\s*=/.test(text) ? [] : Array.from(matches, (match) => match[1] ?? ''));
});
