// Runs on node.exe. Prints the tests that cannot run here, each with its reason, and runs the others.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { IS_WINE } from '../support/system';
import { NOT_ON_WINDOWS, NOT_UNDER_WINE } from './cannot-run';

const SUITES = ['test/cli', 'test/profiler', 'test/testing', 'test/trial', 'test/system'];

if (IS_WINE) process.env.TEMP = process.env.TMP = process.env.ALLOCLENS_WINE_TEMP;

const mocha = (args, options) => spawnSync(process.execPath, [require.resolve('mocha/bin/mocha.js'), ...args], options);
const given = process.argv.slice(2);
const files = given.some((arg) => /^test[\\/]/.test(arg)) ? [] : SUITES;

const listed = mocha([...files, ...given, '--dry-run', '--reporter', 'json'], { encoding: 'utf8', maxBuffer: 2 ** 26 });
assert.equal(listed.status, 0, listed.stderr);
const titles = JSON.parse(listed.stdout).tests.map(({ fullTitle }) => fullTitle);

const leftOut = [];
for (const [where, groups] of Object.entries({
  'on Windows': NOT_ON_WINDOWS,
  ...(IS_WINE && { 'under Wine': NOT_UNDER_WINE }),
})) {
  for (const { reason, tests } of groups) {
    const named = titles.filter((title) => tests.some((test) => test.test(title)));
    if (named.length > 0)
      console.log(`\nNot run ${where}: ${reason}\n${named.map((title) => `  - ${title}`).join('\n')}`);
    for (const test of given.length === 0 ? tests : [])
      assert.ok(
        named.some((title) => test.test(title)),
        `No test matches ${test}.`,
      );
    leftOut.push(...tests);
  }
}

assert.ok(
  titles.some((title) => !leftOut.some((test) => test.test(title))),
  'None of these tests can run here.',
);
// With --parallel, mocha would fail, and not say why, on a file whose tests are all left out.
const filter = ['--grep', `/${leftOut.map((test) => test.source).join('|')}/`, '--invert', '--no-fail-zero'];
process.exitCode =
  mocha([...files, ...given, '--parallel', '--timeout=400000', ...filter], { stdio: 'inherit' }).status ?? 1;
