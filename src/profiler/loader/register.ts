// Runs TypeScript and JSX with no set-up, through both `require` and `import`.
import Module, { isBuiltin, type LoadFnOutput, type ResolveFnOutput, type ResolveHookContext } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort } from 'node:worker_threads';
import { wrapMethod } from '../agent/wrap-method';
import { CompilerClient, NEEDS_COMPILING, type LoaderData } from './compiler-client';
import { loadImport, resolveImport, withJsonType } from './import-hooks';

type Hook<Result> = (
  subject: string,
  context: ResolveHookContext,
  next: (subject: string, context: object) => Result,
) => Result;

/** The parts of `node:module` that its types for Node 20 leave out. */
const loader = Module as unknown as {
  _extensions: Record<
    string,
    (module: { id: string; _compile(code: string, file: string, format: string | boolean): void }, file: string) => void
  >;
  prototype: { _compile: { length: number } };
  registerHooks?: (hooks: { resolve: Hook<ResolveFnOutput>; load: Hook<LoadFnOutput> }) => void;
};

export function registerLoader(folder: string): void {
  const isHooksThread = !isMainThread && !parentPort;
  if (isHooksThread) return;
  const data: LoaderData = {
    folder,
    canRequireModules: (process.features as { require_module?: boolean }).require_module === true,
    hasSyncHooks: loader.registerHooks !== undefined,
    conditions: conditionFlags(),
    entryIsCommonJs: new Int32Array(new SharedArrayBuffer(4)),
  };
  const compiler = new CompilerClient(data);
  process.setSourceMapsEnabled(true);
  hookRequire(compiler, data);
  hookImport(compiler, data);
}

function conditionFlags(): string[] {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  return Array.from(flags.matchAll(/(?:^| )(?:--conditions[= ]|-C )(\S+)/g), (match) => `--conditions=${match[1]}`);
}

function hookRequire(compiler: CompilerClient, { canRequireModules }: LoaderData): void {
  wrapMethod(Module, '_resolveFilename', (proceed, [specifier, parent, ...rest]) => {
    const importer = (parent as { filename?: string } | null)?.filename ?? '';
    const isOurs = typeof specifier === 'string' && NEEDS_COMPILING.test(importer) && !isBuiltin(specifier);
    return proceed([
      (isOurs ? compiler.resolve(specifier, importer, 'require') : undefined) ?? specifier,
      parent,
      ...rest,
    ]);
  });
  // Some versions of Node, such as 20.17 and 22.0, take an optional `loadAsESM` in place of the format.
  const takesFormat = loader.prototype._compile.length > 2;
  for (const extension of ['.ts', '.cts', '.mts', '.tsx', '.jsx']) {
    loader._extensions[extension] = (module, file) => {
      const { code, format } = compiler.compile(file, module.id === '.' ? 'entry' : 'require');
      // Node's own way to start a module sets `import.meta.main`, but clears `require.main`, which packages read.
      const isLeftToNode = module.id !== '.' || (canRequireModules && code.includes('import.meta.main'));
      if (format === 'commonjs' || isLeftToNode)
        module._compile(code, file, takesFormat ? format : format === 'module');
      else void import(pathToFileURL(file).href);
    };
  }
}

function hookImport(compiler: CompilerClient, data: LoaderData): void {
  if (!loader.registerHooks) return Module.register(pathToFileURL(path.join(__dirname, 'loader-hooks.js')), { data });
  // These hooks also see `require`, which `hookRequire` serves.
  const isImport = ({ conditions }: ResolveHookContext): boolean => [...(conditions ?? [])].includes('import');
  loader.registerHooks({
    resolve: (specifier, context, next) => {
      if (!isImport(context)) return next(specifier, context);
      return withJsonType(
        next(resolveImport(compiler, specifier, context.parentURL) ?? specifier, context),
        context.parentURL,
      );
    },
    load: (url, context, next) => (isImport(context) ? loadImport(compiler, url) : undefined) ?? next(url, context),
  });
}
