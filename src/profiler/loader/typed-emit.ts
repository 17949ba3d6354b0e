// Compiles a file as `tsc` does, with the types of all that it imports.
import { createRequire } from 'node:module';
import ts from 'typescript';
import { memoize } from './memoize';
import { DECLARATION_FILE, filesOf, projectOf, type Project } from './project';

export type Compiler = typeof ts;

export interface Emitted {
  outputText: string;
  sourceMapText?: string;
  diagnostics?: readonly ts.Diagnostic[];
}

/** The bundled compiler has no lib files. Without these it would not know that an alias is of an array. */
const SMALL_LIB = {
  name: '/alloclens/lib.d.ts',
  text: 'interface Array<T> { [n: number]: T } interface ReadonlyArray<T> { readonly [n: number]: T }',
};

/** These would stop the output, move it, or keep types out of it. */
const OVERRULED: ts.CompilerOptions = {
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  noEmitHelpers: false,
  importHelpers: false,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  inlineSourceMap: false,
  emitBOM: false,
  outFile: undefined,
  rootDir: undefined,
  outDir: undefined,
  isolatedModules: false,
  rewriteRelativeImportExtensions: false,
  suppressOutputPathCheck: true,
  // A file that is compiled alone reads the enum's object.
  preserveConstEnums: true,
  // As the loader resolves.
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

export function emitWithTypes(
  file: string,
  text: string,
  options: ts.CompilerOptions,
  transformers: (compiler: Compiler) => ts.CustomTransformers,
): Emitted | undefined {
  const project = projectOf(file);
  const program = programsOf(project)(options.module)(file, text, options);
  const source = program.getSourceFile(file);
  if (!source) return undefined;
  let outputText: string | undefined;
  let sourceMapText: string | undefined;
  const write = (name: string, output: string): void => {
    if (name.endsWith('.map')) sourceMapText = output;
    else outputText = output;
  };
  program.emit(source, write, undefined, false, transformers(compilerOf(project)));
  if (outputText === undefined) return undefined;
  return {
    outputText: withDroppedImports(outputText),
    sourceMapText,
    diagnostics: program.getSyntacticDiagnostics(source),
  };
}

/**
 * For an imported alias of a type that it cannot find, TypeScript drops the import but still writes
 * `typeof types_1.Alias` in the metadata. An empty function, being hoisted, makes that `Object`.
 */
function withDroppedImports(code: string): string {
  const tested = new Set(
    Array.from(code.matchAll(/= typeof ([\w$]+_\d+)\.[\w$]+ !== "undefined"/g), (match) => match[1]),
  );
  const dropped = [...tested].filter((name) => !code.includes(` ${name} = `));
  return code.replace(/(?=\/\/# sourceMappingURL=.*\s*$)/, () =>
    dropped.map((name) => `function ${name}() {}\n`).join(''),
  );
}

/** TypeScript 7 has no JavaScript API, and that of 4 lacks the `bundler` resolution. */
const compilerOf = memoize(({ compiler }: Project): Compiler => {
  if (!compiler || compiler.major < 5 || compiler.major > 6) return ts;
  return createRequire(__filename)(compiler.folder) as Compiler;
});

/** A project has a program for each `module`. It is made again for a file that it lacks, or that has changed. */
const programsOf = memoize((project: Project) =>
  memoize<ts.ModuleKind | undefined, (file: string, text: string, options: ts.CompilerOptions) => ts.Program>(() => {
    const compiler = compilerOf(project);
    const sources = new Map<string, ts.SourceFile>();
    const roots = new Set(compiler === ts ? [SMALL_LIB.name] : []);
    let program: ts.Program | undefined;
    return (file, text, emitOptions) => {
      const known = program?.getSourceFile(file);
      if (program && known?.text === text && !program.isSourceFileFromExternalLibrary(known)) return program;
      if (known && known.text !== text) sources.delete(known.fileName);
      // One file's imports usually reach all the others. If not, take all at once.
      for (const each of filesOf(project)) if (program || DECLARATION_FILE.test(each)) roots.add(each);
      roots.add(file);
      const options = { ...projectOptions(project, compiler), ...OVERRULED, ...emitOptions };
      return (program = compiler.createProgram([...roots], options, hostOf(compiler, options, sources)));
    };
  }),
);

function projectOptions({ tsconfig, options, hasNewDefaults }: Project, compiler: Compiler): ts.CompilerOptions {
  // With `strictNullChecks`, the metadata of `string | null` is `Object`, and without it `String`.
  if (compiler === ts || !tsconfig) return { strict: hasNewDefaults, ...options, noLib: true, lib: undefined };
  const host = { ...compiler.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  return compiler.getParsedCommandLineOfConfigFile(tsconfig, undefined, host)?.options ?? {};
}

function hostOf(compiler: Compiler, options: ts.CompilerOptions, sources: Map<string, ts.SourceFile>): ts.CompilerHost {
  // With no `impliedNodeFormat`, which would overrule `module`.
  const parsing = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo };
  return {
    ...compiler.createCompilerHost(options),
    getSourceFile(name) {
      if (sources.has(name)) return sources.get(name);
      const text = name === SMALL_LIB.name ? SMALL_LIB.text : compiler.sys.readFile(name);
      if (text !== undefined) sources.set(name, compiler.createSourceFile(name, text, parsing));
      return sources.get(name);
    },
  };
}
