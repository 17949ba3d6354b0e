// Reads a tsconfig.json, and resolves imports by it, for the profiler's loader and for the linter.
import path from 'node:path';
import ts from 'typescript';

export interface Tsconfig {
  /** As many as could be read. */
  options: ts.CompilerOptions;
  /** A sentence that names the file, and why it could not be read in full. */
  fault?: string;
}

/** The project's files are not listed, and an option may be of another version of TypeScript. Neither is a fault. */
const HARMLESS = new Set([18002, 18003, 5023, 5025, 6046]);

export function readTsconfig(file: string): Tsconfig {
  const faults: ts.Diagnostic[] = [];
  const host: ts.ParseConfigFileHost = {
    ...ts.sys,
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic: (fault) => void faults.push(fault),
  };
  // With backslashes, TypeScript fails an assertion of its own on a file that has a syntax error.
  const parsed = ts.getParsedCommandLineOfConfigFile(file.replaceAll(path.sep, '/'), undefined, host);
  if (parsed) faults.push(...ts.getConfigFileParsingDiagnostics(parsed));
  const first = faults.find(({ code }) => !HARMLESS.has(code));
  const options = parsed?.options ?? {};
  if (!first) return { options };
  const line = first.file ? `:${first.file.getLineAndCharacterOfPosition(first.start ?? 0).line + 1}` : '';
  const reason = ts.flattenDiagnosticMessageText(first.messageText, ' ').replace(/\.?$/, '.');
  return { options, fault: `${path.normalize(first.file?.fileName ?? file)}${line} cannot be read in full: ${reason}` };
}

/** Where TypeScript finds an import's code: without its extension, by its `.js` name, as a folder, or through `paths`. */
export function resolveImport(
  specifier: string,
  importer: string,
  project: ts.CompilerOptions,
): ts.ResolvedModuleFull | undefined {
  const options = {
    ...project,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
    resolveJsonModule: true,
    noDtsResolution: true,
    jsx: ts.JsxEmit.Preserve,
  };
  return ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule;
}
