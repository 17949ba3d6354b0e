// Gives `require`, `__dirname` and the like to a file that was written with them, but must run as an ES module.
import path from 'node:path';
import { COMMONJS_NAMES, outlineOf } from './outline';
import { declaredFormat } from './project';

/** One line of code, or an empty text. A name that the file tests with `typeof` stays undefined, as in Node. */
export function commonJsNames(file: string, text: string): string {
  const { used, tested, declared } = outlineOf(file);
  const setsGlobal = (name: string): boolean => new RegExp(`\\bglobal(This)?( as \\w+\\))?\\.${name}\\s*=`).test(text);
  const names = COMMONJS_NAMES.filter(
    (name) => used.has(name) && !tested.has(name) && !declared.has(name) && !setsGlobal(name),
  );
  if (names.length === 0 || declaredFormat(file) === 'module') return '';
  const quoted = JSON.stringify(file);
  const values: Record<string, string> = {
    require: '__cjsRequire',
    module: '__cjsModule',
    exports: '__cjsModule.exports',
    __dirname: JSON.stringify(path.dirname(file)),
    __filename: quoted,
  };
  return [
    `import { createRequire as __cjsCreateRequire } from 'node:module';`,
    `const __cjsRequire = __cjsCreateRequire(${quoted}), __cjsModule = __cjsRequire.cache[${quoted}] ?? { exports: {} };`,
    `if (__cjsModule.id === '.') __cjsRequire.main = __cjsModule;`,
    ...names.map((name) => `var ${name} = globalThis.${name} ?? ${values[name]};`),
  ].join(' ');
}
