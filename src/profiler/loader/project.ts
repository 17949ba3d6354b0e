// What the nearest tsconfig.json and package.json say about a file.
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { readTsconfig } from '../../tsconfig';
import { memoize } from './memoize';
import { warn } from './run-files';

export interface Project {
  tsconfig?: string;
  options: ts.CompilerOptions;
  /** The project's own TypeScript, if it is installed. */
  compiler?: { folder: string; major: number };
  /** TypeScript 6 turned `strict` and `esModuleInterop` on, and changed the default `module`. */
  hasNewDefaults: boolean;
  /** In a package that is not of type `module`. */
  emitsCommonJs: boolean;
  /** `module` is one of `node16` to `nodenext`, which leave `import()` as it is. */
  followsNode: boolean;
  hasInterop: boolean;
}

export function projectOf(file: string): Project {
  return readProject(nearestTsconfig(path.dirname(file)));
}

/** The format that the file's extension or its package's `type` gives it. */
export function declaredFormat(file: string): 'module' | 'commonjs' | undefined {
  if (/\.m[jt]s$/.test(file)) return 'module';
  if (/\.c[jt]s$/.test(file)) return 'commonjs';
  const type = packageType(path.dirname(file));
  return type === 'module' || type === 'commonjs' ? type : undefined;
}

/** The files that the tsconfig includes. */
export const filesOf = memoize(({ tsconfig }: Project): string[] => {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  return tsconfig ? (ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, host)?.fileNames ?? []) : [];
});

export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

const exists = (file: string): boolean => ts.sys.fileExists(file);
const nearestTsconfig = memoize((folder: string) => ts.findConfigFile(folder, exists));

const packageType = memoize((folder: string): unknown => {
  const manifest = ts.findConfigFile(folder, exists, 'package.json');
  return manifest && readManifest(manifest).type;
});

const readProject = memoize((tsconfig: string | undefined): Project => {
  const { options = {}, fault } = tsconfig ? readTsconfig(tsconfig) : {};
  if (fault)
    warn(`${fault} TypeScript was compiled without the settings that could not be read, such as paths and decorators.`);
  const compiler = tsconfig ? installedCompiler(tsconfig) : undefined;
  const hasNewDefaults = compiler !== undefined && compiler.major >= 6;
  const { module, target } = options;
  const followsNode = module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const targetsEs5 = target === undefined ? !hasNewDefaults : target < ts.ScriptTarget.ES2015;
  const isCommonJs = module === undefined ? tsconfig !== undefined && targetsEs5 : module === ts.ModuleKind.CommonJS;
  const hasInterop = options.esModuleInterop ?? (hasNewDefaults || !isCommonJs);
  return {
    tsconfig,
    options,
    compiler,
    hasNewDefaults,
    emitsCommonJs: isCommonJs || followsNode,
    followsNode,
    hasInterop,
  };
});

function installedCompiler(tsconfig: string): Project['compiler'] {
  try {
    const manifest = createRequire(tsconfig).resolve('typescript/package.json');
    return { folder: path.dirname(manifest), major: Number.parseInt(String(readManifest(manifest).version)) };
  } catch {
    return undefined;
  }
}

function readManifest(file: string): { type?: unknown; version?: unknown } {
  try {
    return { ...(JSON.parse(ts.sys.readFile(file) ?? '{}') as object) };
  } catch {
    // Node reports it, if the program gets as far as this package.
    return {};
  }
}
