// Gives each module its counters at the last moment, when every loader has had the text and only V8 is left to see it.
import Module from 'node:module';
import type { LoadFrames } from '../disguise/load-frames';
import type { Internals } from '../internals';
import { apply, dictionary } from '../intrinsics';
import { replaceMethod, wrapMethod } from '../wrap-method';

export interface Loading {
  /** The text to compile in place of `text`. */
  rewrite(name: string, text: string): string;
  /** `name` is about to be compiled as it is. */
  cover(name: string): void;
}

type Translator = (this: unknown, url: string, subject: unknown, ...rest: unknown[]) => unknown;
type Translators = Map<string, Translator>;

/** From Node 22 on, a translator gets this in place of the source. */
interface TranslateContext {
  source?: unknown;
  isSourceLoadedSynchronously?: boolean;
  shouldBeReloadedByCJSLoader?: boolean;
}

interface TypeStripping {
  stripTypeScriptModuleTypes(source: string, file: string): string;
}

const STRIPPED_FORMATS = Object.assign(dictionary<{ format?: string }>(), {
  typescript: {},
  'commonjs-typescript': { format: 'commonjs' },
  'module-typescript': { format: 'module' },
});

/** CommonJS, and an ES module that is loaded by `require`. */
export function hookCompile(loading: Loading, frames: LoadFrames, internals: Internals): void {
  const usualWrapping = Module.wrap('');
  // Once a program has set its own wrapper, Node compiles every module inside one, which moves the first line.
  let isWrapped = false;
  const prepare = (args: unknown[]): void => {
    const file = args[1];
    if (typeof args[0] !== 'string' || typeof file !== 'string') return;
    isWrapped ||= Module.wrap('') !== usualWrapping;
    if (isWrapped || !stripTypes(args, internals)) loading.cover(file);
    else args[0] = loading.rewrite(file, args[0]);
  };
  // This stays on the stack while the module runs, so it is a single frame.
  replaceMethod(
    Module.prototype,
    '_compile',
    (compile) =>
      function passOnCompile(...args) {
        prepare(args);
        frames.enter(args[1], passOnCompile);
        const result: unknown = apply(compile, this, args);
        frames.leave(args[1]);
        return result;
      },
  );
}

/** Does the first step of Node's `_compile` for it. If that fails, Node will fail in the same way, and report it. */
function stripTypes(args: unknown[], internals: Internals): boolean {
  const stripped = typeof args[2] === 'string' ? STRIPPED_FORMATS[args[2]] : undefined;
  if (!stripped) return true;
  try {
    const typescript = internals.require<TypeStripping>('internal/modules/typescript');
    args[0] = typescript.stripTypeScriptModuleTypes(args[0] as string, args[1] as string);
    args[2] = stripped.format;
    return true;
  } catch {
    return false;
  }
}

export function findTranslators(internals: Internals): Translators | undefined {
  try {
    const { translators } = internals.require<{ translators: Translators }>('internal/modules/esm/translators');
    return translators.has('module') ? translators : undefined;
  } catch {
    return undefined;
  }
}

/** What is loaded by `import`. */
export function hookTranslators(loading: Loading, translators: Translators): void {
  const decoder = new TextDecoder();
  const decode = decoder.decode.bind(decoder);
  const isView = ArrayBuffer.isView.bind(ArrayBuffer);
  const isContext = (subject: unknown): subject is TranslateContext =>
    typeof subject === 'object' && subject !== null && 'source' in subject;
  const rewrite = (url: string, source: unknown): unknown => {
    if (typeof source === 'string') return loading.rewrite(url, source);
    if (isView(source) || source instanceof ArrayBuffer) return loading.rewrite(url, decode(source as ArrayBuffer));
    loading.cover(url);
    return source;
  };
  const before = (format: string, change: (url: string, subject: unknown) => unknown): void => {
    const holder = { translate: translators.get(format) };
    wrapMethod(holder, 'translate', (proceed, args) => {
      args[1] = change(args[0] as string, args[1]);
      return proceed(args);
    });
    if (holder.translate) translators.set(format, holder.translate);
  };
  before('module', (url, subject) =>
    isContext(subject) ? { __proto__: null, ...subject, source: rewrite(url, subject.source) } : rewrite(url, subject),
  );
  // Node compiles CommonJS that a hook has supplied without `_compile`, and looks for its exports in the same text.
  const coverSupplied = (url: string, subject: unknown): unknown => {
    const context = isContext(subject) ? subject : { source: subject };
    const isReloaded = context.isSourceLoadedSynchronously || context.shouldBeReloadedByCJSLoader;
    if (context.source !== undefined && context.source !== null && !isReloaded) loading.cover(url);
    return subject;
  };
  for (const format of ['commonjs', 'require-commonjs', 'require-commonjs-typescript']) before(format, coverSupplied);
}
