// A runner such as Jest or Vitest compiles files itself, often for a context that has none of our globals.
import path from 'node:path';
import vm from 'node:vm';
import { construct, slice } from '../intrinsics';
import { isOurScript } from '../our-scripts';
import { wrapMethod } from '../wrap-method';

type Class = new (...args: unknown[]) => object;

const isAbsolute = path.isAbsolute.bind(path);

/** Calls `cover` before `node:vm` compiles a script that is named as a file. */
export function hookVm(cover: (name: string) => void): void {
  const note = (name: unknown): void => {
    if (typeof name === 'string' && (isAbsolute(name) || slice(name, 0, 5) === 'file:') && !isOurScript(name))
      cover(name);
  };
  beforeSuper(vm.Script, (args) => note(args[1]));
  if (vm.SourceTextModule)
    beforeSuper(vm.SourceTextModule, (args) => note((args[0] as vm.SourceTextModuleOptions).identifier));
  wrapMethod(vm, 'compileFunction', (proceed, args) => {
    note((args[2] as vm.CompileFunctionOptions | undefined)?.filename);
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
