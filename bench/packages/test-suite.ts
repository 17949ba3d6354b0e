// How to run a package's own tests, and how to read their results.
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './copies';
import type { Package } from './list';

export interface TestSuite {
  runner: string;
  /** For Node, in the package's folder. They make it print TAP. */
  args: string[];
}

export function testSuiteOf(entry: Package, folder: string): TestSuite | undefined {
  const { tape, mocha, nodeTest, vitest, testFolder = 'test' } = entry;
  const matching = (pattern: RegExp): string[] =>
    readdirSync(path.join(folder, testFolder)).flatMap((name) => (pattern.test(name) ? `./${testFolder}/${name}` : []));
  const printingTap = (runner: string, ...args: string[]): TestSuite => ({ runner, args });
  if (tape) {
    const requires = matching(tape).map((file) => `require('${file}');`);
    return printingTap('tape', '-e', requires.join(''));
  }
  if (mocha) return printingTap('Mocha', path.join(ROOT, 'node_modules/mocha/bin/mocha.js'), '--reporter=tap', mocha);
  if (nodeTest) return printingTap('node:test', '--test', '--test-reporter=tap', ...matching(nodeTest));
  return vitest === undefined ? undefined : vitestSuite(folder, vitest);
}

export function passedOf(results: string[]): number {
  return results.filter((result) => result.startsWith('ok')).length;
}

/** One for each test, with its name. */
export function resultsOf(output: string): string[] {
  return withoutTimes(output).match(/(?<=^ *)(not )?ok \d+.*/gm) ?? [];
}

/** Takes out durations, and the dates that some tests have in their names. */
export function withoutTimes(output: string): string {
  return output.replace(/ ?# time=[\d.]+m?s|(?<=duration_ms:?) [\d.]+|\w{3} \w{3} \d\d \d{4} [\d:]{8}/g, '');
}

function vitestSuite(folder: string, files: string): TestSuite {
  // The tests import the package by its name, which must lead to the sources.
  const alias = `[{ find: /^zod\\/(.*)$/, replacement: ${JSON.stringify(`${folder}/src/$1/index.ts`)} }]`;
  // With no cache of the last run's times, the files run in the same order each time.
  writeFileSync(
    path.join(folder, 'vitest.config.mjs'),
    `export default { resolve: { alias: ${alias} }, test: { isolate: false, maxWorkers: 1, cache: false } };`,
  );
  const args = [path.join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=tap-flat', ...files.split(' ')];
  return { runner: 'Vitest', args };
}
