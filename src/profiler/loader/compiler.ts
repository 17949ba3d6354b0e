// A worker thread that holds the TypeScript compiler, so that the program's heap and profile hold none of it.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';
import ts from 'typescript';
import { readTsconfig, resolveImport } from '../../tsconfig';
import { compiledName, writeWhole } from '../agent/files';
import { RUN_FILES } from '../agent/protocol';
import type { Answer, Compiled, CompilerData, Question, Wanted } from './compiler-client';

const { port, answered, folder } = workerData as CompilerData;
const optionsByFolder = new Map<string, ts.CompilerOptions>();

port.on('message', (question: Question) => {
  let answer: Answer;
  try {
    answer = {
      value:
        'wanted' in question ? compile(question.file, question.wanted) : resolve(question.specifier, question.file),
    };
  } catch (error) {
    answer = { error: (error as Error).message, isSyntax: error instanceof SyntaxError };
  }
  port.postMessage(answer);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});

function compile(file: string, wanted: Wanted): Compiled {
  const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  const format = formatOf(file, text, wanted);
  const project = projectOptions(path.dirname(file));
  const keepsJsx = [undefined, ts.JsxEmit.Preserve, ts.JsxEmit.ReactNative].includes(project.jsx);
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(text, {
    // The extension would overrule `module`.
    fileName: file.replace(/\.[cm]ts$/, '.ts'),
    reportDiagnostics: true,
    compilerOptions: {
      experimentalDecorators: project.experimentalDecorators,
      emitDecoratorMetadata: project.emitDecoratorMetadata,
      useDefineForClassFields:
        project.useDefineForClassFields ?? (project.target ?? ts.ScriptTarget.ESNext) >= ts.ScriptTarget.ES2022,
      verbatimModuleSyntax: format === 'module' && project.verbatimModuleSyntax,
      jsx: keepsJsx ? (project.jsxFactory ? ts.JsxEmit.React : ts.JsxEmit.ReactJSX) : project.jsx,
      jsxFactory: project.jsxFactory,
      jsxFragmentFactory: project.jsxFragmentFactory,
      jsxImportSource: project.jsxImportSource,
      // Node 20 runs all of this as it is, so the code that is measured is the code that was written.
      target: ts.ScriptTarget.ES2022,
      module: format === 'module' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
      sourceMap: true,
      inlineSources: true,
    },
  });
  const fault = diagnostics?.find((diagnostic) => diagnostic.file);
  if (fault?.file) {
    const { line, character } = fault.file.getLineAndCharacterOfPosition(fault.start ?? 0);
    const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ').replace(/\.$/, '');
    throw new SyntaxError(`syntax error at ${file}:${line + 1}:${character + 1}: ${message}`);
  }
  const map = { ...(JSON.parse(sourceMapText ?? '{}') as object), sources: [pathToFileURL(file).href] };
  const inline = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
  const code = outputText.slice(0, outputText.lastIndexOf('//# sourceMappingURL=')) + inline;
  save(RUN_FILES.compiled, compiledName(file, code.length), code);
  return { code, format };
}

function warn(message: string): void {
  save(RUN_FILES.warnings, compiledName(message, 0), message);
}

function save(kind: string, name: string, text: string): void {
  try {
    writeWhole(path.join(folder, kind, name), text);
  } catch {
    // This process has outlived its run, and nobody reads its folder any more.
  }
}

function formatOf(file: string, text: string, wanted: Wanted): Compiled['format'] {
  if (wanted === 'require' || file.endsWith('.cts')) return 'commonjs';
  if (file.endsWith('.mts') || packageType(path.dirname(file)) === 'module') return 'module';
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return needsModule(source, false) || (wanted === 'import' && source.statements.some(isModuleSyntax))
    ? 'module'
    : 'commonjs';
}

function isModuleSyntax(statement: ts.Statement): boolean {
  if (ts.isExportAssignment(statement)) return !statement.isExportEquals;
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  const isExported = modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
  return isExported || ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
}

/** Only an ES module can have `import.meta` or a top-level `await`. */
function needsModule(node: ts.Node, inFunction: boolean): boolean {
  if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return true;
  if (!inFunction && (ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier))) return true;
  return ts.forEachChild(node, (child) => needsModule(child, inFunction || ts.isFunctionLike(node))) ?? false;
}

function packageType(start: string): unknown {
  const manifest = ts.findConfigFile(start, (file) => ts.sys.fileExists(file), 'package.json');
  return manifest && (JSON.parse(ts.sys.readFile(manifest) ?? '{}') as { type?: unknown }).type;
}

function resolve(specifier: string, importer: string): string | undefined {
  const found = resolveImport(specifier, importer, projectOptions(path.dirname(importer)));
  // A package is Node's to resolve, even if it ships its sources. Only a linked one that has nothing else is ours.
  const isPackage =
    found?.isExternalLibraryImport === true && /\.[cm]?js$|\/node_modules\//.test(found.resolvedFileName);
  return found && !isPackage ? path.resolve(found.resolvedFileName) : undefined;
}

function projectOptions(start: string): ts.CompilerOptions {
  let options = optionsByFolder.get(start);
  if (!options) {
    const file = ts.findConfigFile(start, (candidate) => ts.sys.fileExists(candidate));
    const config = file ? readTsconfig(file) : undefined;
    if (config?.fault)
      warn(`${config.fault} TypeScript was compiled without its missing settings, such as paths and decorators.`);
    options = config?.options ?? {};
    optionsByFolder.set(start, options);
  }
  return options;
}
