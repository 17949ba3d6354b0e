// One file's JavaScript, with its source map inline.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { commonJsTransformers, IMPORT_EITHER, IMPORT_EITHER_CODE } from './commonjs-imports';
import { commonJsNames } from './commonjs-names';
import type { Format } from './compiler-client';
import { needsTypes } from './needs-types';
import { projectOf } from './project';
import { emitWithTypes, type Compiler, type Emitted } from './typed-emit';

export function emit(file: string, format: Format): string {
  const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  const prelude = format === 'module' ? commonJsNames(file, text) : '';
  const compilerOptions = optionsFor(projectOf(file).options, format);
  const transformers = (compiler: Compiler): ts.CustomTransformers =>
    format === 'commonjs' ? commonJsTransformers(file, compiler) : {};
  // Only `preserve` keeps `import x = require()` in an ES module.
  if (prelude) compilerOptions.module = ts.ModuleKind.Preserve;
  const emitted =
    (needsTypes(file, text, format) ? emitWithTypes(file, text, compilerOptions, transformers) : undefined) ??
    ts.transpileModule(text, {
      // The extension would overrule `module`.
      fileName: file.replace(/\.[cm]ts$/, '.ts'),
      reportDiagnostics: true,
      compilerOptions,
      transformers: transformers(ts),
    });
  checkSyntax(file, emitted);
  return assemble(file, prelude, emitted);
}

function optionsFor(project: ts.CompilerOptions, format: Format): ts.CompilerOptions {
  const keepsJsx = [undefined, ts.JsxEmit.Preserve, ts.JsxEmit.ReactNative].includes(project.jsx);
  return {
    experimentalDecorators: project.experimentalDecorators,
    emitDecoratorMetadata: project.emitDecoratorMetadata,
    useDefineForClassFields:
      project.useDefineForClassFields ?? (project.target ?? ts.ScriptTarget.ESNext) >= ts.ScriptTarget.ES2022,
    verbatimModuleSyntax: format === 'module' && project.verbatimModuleSyntax,
    esModuleInterop: true,
    jsx: keepsJsx ? (project.jsxFactory ? ts.JsxEmit.React : ts.JsxEmit.ReactJSX) : project.jsx,
    jsxFactory: project.jsxFactory,
    jsxFragmentFactory: project.jsxFragmentFactory,
    jsxImportSource: project.jsxImportSource,
    // Node 20 runs all of this as it is, so the code that is measured is the code that was written.
    target: ts.ScriptTarget.ES2022,
    module: format === 'module' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
    sourceMap: true,
    sourceRoot: undefined,
    inlineSources: true,
  };
}

function checkSyntax(file: string, { diagnostics }: Emitted): void {
  const fault = diagnostics?.find((diagnostic) => diagnostic.file);
  if (!fault?.file) return;
  const { line, character } = fault.file.getLineAndCharacterOfPosition(fault.start ?? 0);
  const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ').replace(/\.$/, '');
  throw new SyntaxError(`syntax error at ${file}:${line + 1}:${character + 1}: ${message}`);
}

function assemble(file: string, prelude: string, { outputText, sourceMapText }: Emitted): string {
  const map = { ...(JSON.parse(sourceMapText ?? '{}') as { mappings: string }), sources: [pathToFileURL(file).href] };
  let code = outputText.slice(0, outputText.lastIndexOf('//# sourceMappingURL='));
  if (code.includes(`${IMPORT_EITHER}(`)) code += IMPORT_EITHER_CODE;
  if (prelude) {
    code = `${prelude}\n${code.replace(/^#!/, '//')}`;
    map.mappings = `;${map.mappings}`;
  }
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
}
