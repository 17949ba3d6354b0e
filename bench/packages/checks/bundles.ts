// Loads browser bundles as a page does: as classic scripts that share one global scope.
import vm from 'node:vm';
import type { Checkout } from '../checkout';
import { type Baseline, firstDifference } from './baseline';

export interface PageScript {
  name: string;
  text: string;
  expression: string;
}

interface Page {
  globals: string[];
  output: string;
}

export function pageScriptsOf(checkout: Checkout): PageScript[] {
  const { library, bundle } = checkout.entry;
  if (!bundle) return [];
  return [{ name: `${library}/${bundle.file}`, text: checkout.read(bundle.file), expression: bundle.expression }];
}

export function bundleBaseline(checkout: Checkout): Baseline | undefined {
  const { bundle } = checkout.entry;
  if (!bundle) return undefined;
  const before = load(pageScriptsOf(checkout));
  return {
    summary: 'output and globals as a script',
    files: [bundle.file],
    differences: () => compare(before, load(pageScriptsOf(checkout))),
  };
}

/** Shows where the constants of one bundle clash with those of another. */
export function sharedPageDifferences(before: PageScript[], after: PageScript[]): string[] {
  return compare(load(before), load(after));
}

function load(scripts: PageScript[]): Page {
  const context = vm.createContext();
  const run = (code: string, filename?: string): unknown =>
    vm.runInContext(code, context, { filename, timeout: 20_000 });
  const names = (): string[] => [...(run('Object.getOwnPropertyNames(globalThis)') as string[])];
  run('var window = globalThis, self = globalThis;');
  const builtIn = names();
  const output: unknown[] = [];
  // A top-level `const` is no property of the global object. It shows as an error when its script loads again.
  for (let turn = 0; turn < 2; turn++) {
    for (const { name, text } of scripts) run(text, name);
    for (const { expression } of scripts) output.push(run(`JSON.stringify(${expression})`));
  }
  const globals = names().filter((name) => !builtIn.includes(name));
  if (globals.length === 0 || output.includes(undefined)) throw new Error('A bundle set no global or gave no output.');
  return { globals, output: output.join('\n') };
}

function compare(before: Page, after: Page): string[] {
  const only = (title: string, one: Page, other: Page): string[] => {
    const names = one.globals.filter((name) => !other.globals.includes(name));
    return names.length === 0 ? [] : [`${names.length} ${title}: ${names.join(', ')}`];
  };
  return [
    ...only('new globals', after, before),
    ...only('lost globals', before, after),
    ...firstDifference('output', before.output, after.output),
  ];
}
