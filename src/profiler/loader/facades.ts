// Generates ES modules that re-export what a CommonJS module exports.
import { pathToFileURL } from 'node:url';
import type { Compiled } from './compiler-client';

/** For a compiled file. Node would look for the names in the uncompiled text. */
export function compiledFacade(file: string, { code, reassignable, passesAllOn }: Compiled): string {
  const matches = code.matchAll(/\bexports(?:\.|, ")([\w$]+)(?: =|")/g);
  const names = new Set(Array.from(matches, (match) => match[1] ?? ''));
  for (const reserved of ['default', '__esModule']) names.delete(reserved);
  const follow = (name: string, at: number): string =>
    `Reflect.defineProperty(all, '${name}', { get: () => part${at}, set: (value) => { part${at} = value; } });`;
  return facade(
    file,
    [...names],
    [
      `export default all?.__esModule && 'default' in all ? all.default : all;`,
      ...[...names].flatMap((name, at) => (reassignable.includes(name) ? [follow(name, at)] : [])),
      ...passesAllOn.map((specifier) => `export * from ${JSON.stringify(specifier)};`),
    ],
  );
}

/** For any file: all that Node finds in it, and the `names` that Node might miss. */
export function namesFacade(file: string, names: string[]): string {
  if (file.endsWith('.json')) return facade(file, names, ['export default all;']);
  const url = JSON.stringify(pathToFileURL(file).href);
  return facade(file, names, [`export * from ${url};`, `export { default } from ${url};`]);
}

function facade(file: string, names: string[], rest: string[]): string {
  const quoted = JSON.stringify(file);
  return [
    `import { createRequire } from 'node:module';`,
    `const all = createRequire(${quoted})(${quoted});`,
    ...names.map((name, at) => {
      const key = JSON.stringify(name);
      return `let part${at} = all?.[${key}]; export { part${at} as ${key} };`;
    }),
    ...rest,
    `//# sourceURL=${pathToFileURL(__filename).href}`,
  ].join('\n');
}
