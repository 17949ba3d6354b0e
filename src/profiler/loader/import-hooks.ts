// The steps of Node's module hooks, apart from whether Node calls them synchronously.
import { isBuiltin, type LoadFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import { NAMES_PARAMETER, NEEDS_COMPILING, type CompilerClient } from './compiler-client';
import { compiledFacade, namesFacade } from './facades';

/** The URL that an import in a TypeScript file means, where TypeScript knows better than Node. */
export function resolveImport(
  compiler: CompilerClient,
  specifier: string,
  parentUrl: string | undefined,
): string | undefined {
  const importer = compiledFile(parentUrl);
  if (importer === undefined || isBuiltin(specifier) || URL.canParse(specifier)) return undefined;
  return compiler.resolve(specifier, importer, 'import');
}

/** TypeScript lets a JSON file be imported without saying so. */
export function withJsonType<Resolved extends { url: string }>(
  resolved: Resolved,
  parentUrl: string | undefined,
): Resolved {
  const isJson = resolved.url.endsWith('.json') && compiledFile(parentUrl) !== undefined;
  // Early versions of Node 20 know only the second name.
  return isJson ? { ...resolved, importAttributes: { type: 'json' }, importAssertions: { type: 'json' } } : resolved;
}

export function loadImport(compiler: CompilerClient, url: string): LoadFnOutput | undefined {
  const source = moduleSource(compiler, url);
  return source === undefined ? undefined : { format: 'module', source, shortCircuit: true };
}

function moduleSource(compiler: CompilerClient, url: string): string | undefined {
  const names = url.includes(`?${NAMES_PARAMETER}=`) ? new URL(url).searchParams.get(NAMES_PARAMETER) : null;
  if (names) return namesFacade(fileURLToPath(url), JSON.parse(names) as string[]);
  const file = compiledFile(url);
  if (file === undefined) return undefined;
  const compiled = compiler.compile(file, 'import');
  return compiled.format === 'module' ? compiled.code : compiledFacade(file, compiled);
}

function compiledFile(url: string | undefined): string | undefined {
  const file = url?.startsWith('file:') ? fileURLToPath(url) : undefined;
  return file !== undefined && NEEDS_COMPILING.test(file) ? file : undefined;
}
