// Whether a file's JavaScript depends on types from other files. Finding those takes far longer than compiling it.
import { isBuiltin } from 'node:module';
import ts from 'typescript';
import type { Format } from './compiler-client';
import { surelyExports } from './exported-names';
import { memoize } from './memoize';
import { outlineOf } from './outline';
import { DECLARATION_FILE, filesOf, projectOf, type Project } from './project';
import { importedFile } from './resolution';

export function needsTypes(file: string, text: string, format: Format): boolean {
  const { options } = projectOf(file);
  if (options.emitDecoratorMetadata && outlineOf(file).hasDecorators) return true;
  return (format === 'module' && mayPassTypeOn(file)) || readsAmbientEnum(file, text);
}

/** `export { T } from` fails in an ES module, unless it is dropped. */
function mayPassTypeOn(file: string): boolean {
  return outlineOf(file).imports.some(({ specifier, passedOn }) => {
    if (passedOn.length === 0) return false;
    if (isBuiltin(specifier)) return passedOn.some((name) => /^[A-Z]/.test(name));
    const target = importedFile(specifier, file);
    return target === undefined || passedOn.some((name) => !surelyExports(target, name));
  });
}

/** A `const enum` that is only declared has no object at run time, so its members must be inlined. */
function readsAmbientEnum(file: string, text: string): boolean {
  const { members, imports, declared } = outlineOf(file);
  const project = projectOf(file);
  const own = ambientEnumsIn(file, text);
  return [...members].some((member) => {
    const [first = '', ...rest] = member.split('.');
    const origin = imports.find(({ bindings }) => bindings.has(first));
    const name = rest.length > 1 ? (rest[0] ?? '') : (origin?.bindings.get(first) ?? first);
    if (own.includes(name)) return true;
    // Searching declarations is slow too, so do it only for a capitalized name.
    if (!/^[A-Z]/.test(name)) return false;
    if (!origin) return !declared.has(first) && !(first in globalThis) && globalEnums(project).has(name);
    if (isBuiltin(origin.specifier)) return false;
    const types = typesFile(origin.specifier, file, project);
    return (types ? enumsBehind(project)(types) : globalEnums(project)).has(name);
  });
}

const globalEnums = memoize(
  (project: Project) =>
    new Set(filesOf(project).flatMap((file) => (DECLARATION_FILE.test(file) ? declarationsOf(file).enums : []))),
);

/** The declared `const enum`s of a file, and of the files that it may re-export from. */
const enumsBehind = memoize((project: Project) =>
  memoize((start: string): Set<string> => {
    const files = new Set([start]);
    for (const file of files)
      for (const specifier of declarationsOf(file).specifiers) files.add(typesFile(specifier, file, project) ?? file);
    return new Set([...files].flatMap((file) => declarationsOf(file).enums));
  }),
);

const declarationsOf = memoize((file: string): { enums: string[]; specifiers: string[] } => {
  const text = ts.sys.readFile(file) ?? '';
  const passesOn = /^\s*export\s*(?:\*[^'"\n]*|\{[^}]*\}\s*)from\s*['"]([^'"]+)/gm;
  const anyRelative = /\bfrom\s*['"](\.[^'"]*)/g;
  const hasExportList = /^\s*export\s*\{[^}]+\}(?!\s*from)/m.test(text);
  const matches = [...text.matchAll(passesOn), ...(hasExportList ? text.matchAll(anyRelative) : [])];
  return { enums: ambientEnumsIn(file, text), specifiers: matches.map((match) => match[1] ?? '') };
});

function ambientEnumsIn(file: string, text: string): string[] {
  const pattern = DECLARATION_FILE.test(file) ? /\bconst\s+enum\s+([\w$]+)/g : /\bdeclare\s+const\s+enum\s+([\w$]+)/g;
  return Array.from(text.matchAll(pattern), (match) => match[1] ?? '');
}

function typesFile(specifier: string, importer: string, project: Project): string | undefined {
  const { options, cache } = typeResolution(project);
  return ts.resolveModuleName(specifier, importer, options, ts.sys, cache).resolvedModule?.resolvedFileName;
}

const typeResolution = memoize((project: Project) => {
  const options = {
    ...project.options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  return { options, cache: ts.createModuleResolutionCache(process.cwd(), (name) => name, options) };
});
