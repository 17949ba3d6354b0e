// Compares a package's own tests, and what a program that uses it prints.
import { writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import type { Checkout } from '../checkout';
import { nameOf } from '../copies';
import { passedOf, resultsOf, testSuiteOf } from '../test-suite';
import { type Baseline, firstDifference } from './baseline';
import { runNode } from './run-node';

export function testBaseline({ entry, folder }: Checkout): Baseline | undefined {
  const suite = testSuiteOf(entry, folder);
  if (!suite) return undefined;
  const run = (): string[] => resultsOf(runNode(folder, suite.args, [0, 1]));
  const before = run();
  if (passedOf(before) === 0) throw new Error('No test passed, so the comparison would show nothing.');
  return {
    summary: `${passedOf(before)} of ${before.length} tests pass`,
    differences: () => firstDifference('results', before.join('\n'), run().join('\n')),
  };
}

export function outputBaseline(checkout: Checkout): Baseline | undefined {
  const { program, script } = checkout.entry;
  const source = program ? "import { run } from './program.mjs'; console.log(run(3));" : script;
  if (source === undefined) return undefined;
  const before = outputOf(checkout, source);
  return {
    summary: "a program's output",
    differences: () => firstDifference('output', before, outputOf(checkout, source)),
  };
}

function outputOf(checkout: Checkout, source: string): string {
  const outfile = checkout.pathOf('script.mjs');
  if (checkout.files.some((file) => file.endsWith('.ts'))) {
    buildSync({
      stdin: { contents: source, resolveDir: checkout.folder },
      outfile,
      bundle: true,
      // So that every hoisted constant is built, also where the script does not reach it.
      treeShaking: false,
      ignoreAnnotations: true,
      packages: 'external',
      absWorkingDir: checkout.folder,
      // Sources may import their package by its name.
      alias: { [nameOf(checkout.entry)]: './src' },
      // RxJS declares fields that must not be reset, and its builds override the target of its `tsconfig.json`.
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
      platform: 'node',
      format: 'esm',
      // MobX leaves this to its build.
      define: { __DEV__: 'true' },
      logLevel: 'silent',
    });
  } else writeFileSync(outfile, source);
  return runNode(checkout.folder, [outfile]);
}
