// The steps of Node's module hooks, apart from whether Node calls them synchronously.
import { isBuiltin, type LoadFnOutput } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { NEEDS_COMPILING, type CompilerClient } from './compiler-client';

/** The file that an import in a TypeScript file means, where TypeScript knows better than Node. */
export function resolveImport(
  compiler: CompilerClient,
  specifier: string,
  parentUrl: string | undefined,
): string | undefined {
  const importer = compiledFile(parentUrl);
  if (importer === undefined || isBuiltin(specifier) || URL.canParse(specifier)) return undefined;
  const file = compiler.resolve(specifier, importer);
  return file && pathToFileURL(file).href;
}

/** TypeScript lets a JSON file be imported without saying so. */
export function withJsonType<Resolved extends { url: string }>(
  resolved: Resolved,
  parentUrl: string | undefined,
): Resolved {
  const isJson = resolved.url.endsWith('.json') && compiledFile(parentUrl) !== undefined;
  return isJson ? { ...resolved, importAttributes: { type: 'json' } } : resolved;
}

export function loadImport(compiler: CompilerClient, url: string): LoadFnOutput | undefined {
  const file = compiledFile(url);
  if (file === undefined) return undefined;
  const { code, format } = compiler.compile(file, 'import');
  return { format: 'module', source: format === 'module' ? code : facade(file, code), shortCircuit: true };
}

function compiledFile(url: string | undefined): string | undefined {
  const file = url?.startsWith('file:') ? fileURLToPath(url) : undefined;
  return file !== undefined && NEEDS_COMPILING.test(file) ? file : undefined;
}

/** An ES module that passes on what a CommonJS one exports. Node would look for the names in the uncompiled text. */
function facade(file: string, code: string): string {
  const names = new Set(Array.from(code.matchAll(/\bexports(?:\.|, ")([\w$]+)(?: =|")/g), (match) => match[1]));
  for (const reserved of ['default', '__esModule']) names.delete(reserved);
  const quoted = JSON.stringify(file);
  return [
    `import { createRequire } from 'node:module';`,
    `const all = createRequire(${quoted})(${quoted});`,
    `export default all?.__esModule && 'default' in all ? all.default : all;`,
    ...[...names].map((name, at) => `const part${at} = all.${name}; export { part${at} as ${name} };`),
    `//# sourceURL=${pathToFileURL(__filename).href}`,
  ].join('\n');
}
