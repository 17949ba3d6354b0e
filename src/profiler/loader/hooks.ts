// For `module.register`, on a Node that has no `module.registerHooks`. Node runs this on a thread of its own.
import type { LoadHook, ResolveHook } from 'node:module';
import { CompilerClient, type LoaderData } from './compiler-client';
import { loadImport, resolveImport, withJsonType } from './import-hooks';

let compiler: CompilerClient;

export function initialize(data: LoaderData): void {
  compiler = new CompilerClient(data);
}

export const resolve: ResolveHook = async (specifier, context, next) =>
  withJsonType(
    await next(resolveImport(compiler, specifier, context.parentURL) ?? specifier, context),
    context.parentURL,
  );

export const load: LoadHook = (url, context, next) => loadImport(compiler, url) ?? next(url, context);
