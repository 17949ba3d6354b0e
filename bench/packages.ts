// Applies every fix to real packages, and checks that their tests, output and type errors stay as they were.
// `npm run bench:packages -- NAME...` runs some of them.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import ts from 'typescript';
import { copyOf, lint, nameOf } from './packages/copies';
import { type Package, PACKAGES } from './packages/list';
import { passedOf, resultsOf, type TestSuite, testSuiteOf } from './packages/test-suite';

interface Outcome {
  /** Must be equal before and after. */
  record: string;
  summary: string;
}

function node(folder: string, args: string[]): string {
  return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 120_000 })
    .stdout;
}

function testOutcome(folder: string, { args }: TestSuite): Outcome {
  const results = resultsOf(node(folder, args));
  const passed = passedOf(results);
  if (passed === 0) throw new Error('No test passed, so the comparison would show nothing.');
  return { record: results.join('\n'), summary: `${passed} of ${results.length} tests pass` };
}

function typeOutcome(folder: string, files: string[]): Outcome {
  const options: ts.CompilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
  };
  const program = ts.createProgram(
    files.map((file) => path.join(folder, file)),
    options,
  );
  const sources = program.getSourceFiles().filter(({ isDeclarationFile }) => !isDeclarationFile);
  const errors = sources.flatMap((file) =>
    program.getSemanticDiagnostics(file).map(({ code }) => `${path.relative(folder, file.fileName)} ${code}`),
  );
  return { record: errors.join('\n'), summary: `${errors.length} type errors in ${sources.length} files` };
}

function outcomes(entry: Package, folder: string): Outcome[] {
  const { types, program } = entry;
  const suite = testSuiteOf(entry, folder);
  const printed = program && node(folder, ['-e', "import('./program.mjs').then(({ run }) => console.log(run(3)))"]);
  if (program && !printed) throw new Error(`The program for ${folder} printed nothing.`);
  return [
    ...(suite ? [testOutcome(folder, suite)] : []),
    ...(types ? [typeOutcome(folder, types)] : []),
    ...(printed ? [{ record: printed, summary: "a program's output" }] : []),
  ];
}

const wanted = process.argv.slice(2);
console.log('| package | findings | fixed | compared before and after | result |\n| --- | --- | --- | --- | --- |');
for (const entry of PACKAGES.filter((one) => wanted.length === 0 || wanted.includes(nameOf(one)))) {
  const folder = copyOf(entry, 'checked');
  const before = outcomes(entry, folder);
  const summary = lint(entry, folder, '--fix').trim().split('\n').at(-1)!.replaceAll(',', '');
  const fixed = Number(/Fixed (\d+)/.exec(summary)?.[1] ?? 0);
  const left = Number(/(\d+) findings?( left)? in/.exec(summary)?.[1] ?? 0);
  const after = outcomes(entry, folder);
  const isSame = after.every(({ record }, i) => record === before[i]!.record);
  const result = !isSame ? 'CHANGED' : lint(entry, folder).includes('--fix hoists') ? 'FIXES LEFT' : 'same';
  if (result !== 'same') process.exitCode = 1;
  const compared = before.map((outcome) => outcome.summary).join('; ');
  console.log(`| ${entry.library} | ${fixed + left} | ${fixed} | ${compared} | ${result} |`);
}
