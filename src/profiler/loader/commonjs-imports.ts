// Changes to how TypeScript turns imports into `require`.
import { isBuiltin } from 'node:module';
import type ts from 'typescript';
import { NEEDS_COMPILING } from './compiler-client';
import { isJavaScriptModule, mayMarkItselfAsModule } from './exported-names';
import { needsImport } from './format';
import { outlineOf } from './outline';
import { projectOf } from './project';
import { importedFile } from './resolution';
import type { Compiler } from './typed-emit';

export const IMPORT_EITHER = '__importEither';

/** For an `import()` whose specifier is computed: `require` where that can load it, and else a real `import()`. */
export const IMPORT_EITHER_CODE = `function ${IMPORT_EITHER}(byRequire, specifier, options) {
  try { require.resolve(specifier); } catch (error) {
    if (error?.code !== 'MODULE_NOT_FOUND' || URL.canParse(specifier)) return import(specifier, options);
  }
  return byRequire(specifier).catch((error) => {
    if (/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(error?.code)) return import(specifier, options);
    throw error;
  });
}
`;

export function commonJsTransformers(file: string, compiler: Compiler): ts.CustomTransformers {
  return {
    before: outlineOf(file).dynamicImports.length > 0 ? [keepDynamicImports(file, compiler)] : [],
    after: projectOf(file).hasInterop ? [] : [unwrapNamespaces(file, compiler)],
  };
}

function keepDynamicImports(file: string, compiler: Compiler): ts.TransformerFactory<ts.SourceFile> {
  const { factory } = compiler;
  return (context) => (source) => {
    const visit = (original: ts.Node): ts.Node => {
      const node = compiler.visitEachChild(original, visit, context);
      if (!compiler.isCallExpression(node) || node.expression.kind !== compiler.SyntaxKind.ImportKeyword) return node;
      const call = (name: string, args: readonly ts.Expression[]): ts.Node =>
        factory.updateCallExpression(node, factory.createIdentifier(name), undefined, args);
      const [specifier] = node.arguments;
      // TypeScript leaves an identifier alone, whatever its name.
      if (specifier && compiler.isStringLiteralLike(specifier))
        return staysImport(specifier.text, file) ? call('import', node.arguments) : node;
      const parameter = factory.createParameterDeclaration(undefined, undefined, 'id');
      const body = factory.createCallExpression(node.expression, undefined, [factory.createIdentifier('id')]);
      const byRequire = factory.createArrowFunction(undefined, undefined, [parameter], undefined, undefined, body);
      return call(IMPORT_EITHER, [byRequire, ...node.arguments]);
    };
    return compiler.visitEachChild(source, visit, context);
  };
}

function staysImport(specifier: string, importer: string): boolean {
  if (needsImport(specifier, importer)) return true;
  if (!projectOf(importer).followsNode) return false;
  if (isBuiltin(specifier)) return true;
  // For any other file, `require` gives everything that `import()` would, plus the names that Node cannot detect.
  const file = importedFile(specifier, importer);
  if (file === undefined || NEEDS_COMPILING.test(file) || file.endsWith('.json')) return false;
  return isJavaScriptModule(file) || mayMarkItselfAsModule(file);
}

/**
 * Without `esModuleInterop`, `import * as x` is the required value itself. Turning the option off would also break
 * `import x from` and `x.default`, which other loaders run in such a project.
 */
function unwrapNamespaces(file: string, compiler: Compiler): ts.TransformerFactory<ts.SourceFile> {
  const { imports, members } = outlineOf(file);
  const isBare = (name: string): boolean =>
    imports.some(({ bindings }) => bindings.get(name) === '*') && !members.has(`${name}.default`);
  return (context) => (source) => {
    const visit = (node: ts.Node): ts.Node => {
      if (compiler.isVariableStatement(node) || compiler.isVariableDeclarationList(node))
        return compiler.visitEachChild(node, visit, context);
      if (!compiler.isVariableDeclaration(node) || !compiler.isIdentifier(node.name)) return node;
      const { name, initializer: call } = node;
      if (!call || !compiler.isCallExpression(call) || !compiler.isIdentifier(call.expression)) return node;
      if (call.expression.text !== '__importStar' || !isBare(name.text)) return node;
      return compiler.factory.updateVariableDeclaration(node, name, undefined, undefined, call.arguments[0]);
    };
    return compiler.visitEachChild(source, visit, context);
  };
}
