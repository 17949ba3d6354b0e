// A runner such as Jest or Vitest compiles files itself, often for a context that has none of our globals.
import path from 'node:path';
import vm from 'node:vm';
import { construct, slice } from '../intrinsics';
import { isOurScript } from '../our-scripts';
import { wrapMethod } from '../wrap-method';

type Class = new (...args: unknown[]) => object;

const isAbsolute = path.isAbsolute.bind(path);

/** Asks `prepare` for the text to compile, where `node:vm` is given a script that is named as a file. */
export function hookVm(prepare: (name: string, text: string) => string): void {
  const prepared = (name: unknown, text: unknown): unknown => {
    const isFile =
      typeof name === 'string' && (isAbsolute(name) || slice(name, 0, 5) === 'file:') && !isOurScript(name);
    return isFile && typeof text === 'string' ? prepare(name, text) : text;
  };
  beforeSuper(vm.Script, (args) => (args[0] = prepared(args[1], args[0])));
  if (vm.SourceTextModule) {
    beforeSuper(vm.SourceTextModule, (args) => {
      const options = args[0] as { identifier?: unknown; sourceText?: unknown };
      options.sourceText = prepared(options.identifier, options.sourceText);
    });
  }
  wrapMethod(vm, 'compileFunction', (proceed, args) => {
    if (args.length > 2) args[0] = prepared((args[2] as vm.CompileFunctionOptions | undefined)?.filename, args[0]);
    return proceed(args);
  });
}

/** Node's own functions hold these classes too, so they are not replaced. What they extend is. */
function beforeSuper(derived: object, look: (args: unknown[]) => void): void {
  const traps = {
    __proto__: null,
    construct: function passOnConstruct(base: Class, args: unknown[], target: Class): object {
      look(args);
      return construct(base, args, target);
    },
  };
  Object.setPrototypeOf(derived, new Proxy(Object.getPrototypeOf(derived) as Class, traps));
}
