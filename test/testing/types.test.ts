import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { installOnce } from '../../scripts/other-nodes';
import { Project, ROOT } from '../support/project';
import { npm, tarball } from '../support/tarball';

const INSTALLS = {
  'ts-jest': ['@types/jest@30.0.0', 'jest@30.5.2', 'ts-jest@29.4.15', 'typescript@5.9.3'],
  'vitest-3': ['vitest@3.2.4', 'vite@6'],
  'vitest-5': ['vitest@5.1.2', 'vite@8'],
  'eslint-9.39.1': ['eslint@9.39.1'],
};

/** The folder of a package, in this checkout or in one of `INSTALLS`. */
function folderOf(name, install?) {
  const packages = install ? installOnce(install, INSTALLS[install]) : path.join(ROOT, 'node_modules');
  return fs.realpathSync(path.join(packages, name));
}

/** A project with the npm package and `names`, and nothing else. */
function projectWith(names, install, files) {
  const project = new Project({ 'package.json': '{}', ...files });
  npm(['install', '--offline', '--no-audit', tarball()], project.root);
  for (const name of names) {
    fs.mkdirSync(path.dirname(project.path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(
      folderOf(name, name === '@types/node' ? undefined : install),
      project.path(`node_modules/${name}`),
      'junction',
    );
  }
  return project;
}

const MATCHER = `
  import { matchers } from 'alloclens/testing';
  expect.extend(matchers);
  expect(() => ({ x: 1 })).toAllocateUnder({ objects: 6 });
  expect(() => ({ x: 1 })).not.toAllocateUnder({ bytes: 1 });
  // @ts-expect-error: no such figure
  () => expect(() => 1).toAllocateUnder({ megabytes: 1 });`;
const VITEST = `import { expect } from 'vitest';${MATCHER}\nexpect(() => 1).to.allocateUnder(1).objects;`;
const PLUGIN = `
  import type { Linter } from 'eslint';
  import plugin from 'alloclens/eslint';
  export const config: Linter.Config[] = [plugin.configs.recommended, { plugins: { alloclens: plugin } }];
  // @ts-expect-error: no such config
  plugin.configs.none;`;

/** The flags and the files of each resolution. */
const MODES = {
  node10: ['--module', 'commonjs', '--moduleResolution', 'node10', '--esModuleInterop', 'a.ts'],
  node16: ['--module', 'node16', 'a.cts', 'a.mts'],
  'nodenext, from CommonJS': ['--module', 'nodenext', 'a.cts'],
  'nodenext, from a module': ['--module', 'nodenext', 'a.mts'],
  bundler: ['--module', 'esnext', '--moduleResolution', 'bundler', 'a.ts'],
};
const FOR_VITEST = ['nodenext, from CommonJS', 'nodenext, from a module', 'bundler'];

const USERS = [
  {
    name: 'no test runner and no types of Node',
    packages: [],
    modes: Object.keys(MODES),
    text: `
      import { loadProfile, trace } from 'alloclens';
      import { assertAllocatesUnder } from 'alloclens/testing';
      export const sizes: number[] = trace(() => 1).allocations().bytes().toArray();
      assertAllocatesUnder(() => loadProfile('a.json').profile.files, { objects: 1 });
      // @ts-expect-error: no such figure
      assertAllocatesUnder(() => 1, { megabytes: 1 });`,
  },
  { name: '@types/jest', packages: ['@types/jest'], install: 'ts-jest', modes: ['node10', 'node16'], text: MATCHER },
  {
    name: '@jest/globals',
    packages: ['@jest/globals', 'expect', '@types/node'],
    modes: ['node10', 'node16'],
    text: `import { expect } from '@jest/globals';${MATCHER}`,
  },
  {
    name: 'Chai',
    packages: ['@types/chai'],
    modes: ['node10', 'node16'],
    text: `
      import { expect, use } from 'chai';
      import { chaiPlugin } from 'alloclens/testing';
      use(chaiPlugin);
      expect(() => 1).to.allocateUnder(1).objects;
      // @ts-expect-error: no such unit
      expect(() => 1).to.allocateUnder(1).megabytes;`,
  },
  { name: 'Vitest 3', packages: ['vitest', '@types/node'], install: 'vitest-3', modes: ['bundler'], text: VITEST },
  { name: 'Vitest 4', packages: ['vitest', '@types/node'], modes: ['nodenext, from a module'], text: VITEST },
  { name: 'Vitest 5', packages: ['vitest', '@types/node'], install: 'vitest-5', modes: FOR_VITEST, text: VITEST },
  { name: 'ESLint 9', packages: ['eslint'], install: 'eslint-9.39.1', modes: ['node10'], text: PLUGIN },
  { name: 'ESLint 10', packages: ['eslint'], modes: ['node16', 'bundler'], text: PLUGIN },
];

describe("the npm package's types, with skipLibCheck off", function () {
  this.timeout(300000);

  for (const { name, packages, install, modes, text } of USERS) {
    let project;
    for (const mode of modes) {
      it(`check with ${name}, under ${mode}`, () => {
        project ??= projectWith(packages, install, { 'a.ts': text, 'a.cts': text, 'a.mts': text });
        // TypeScript 6 refuses node10.
        const tsc = path.join(folderOf('typescript', 'ts-jest'), 'bin/tsc');
        const flags = ['--noEmit', '--strict', '--skipDefaultLibCheck', '--target', 'esnext', ...MODES[mode]];
        const { status, stdout } = project.node([tsc, ...flags]);
        assert.deepEqual([stdout, status], ['', 0]);
      });
    }
  }

  it('let ts-jest run a test under node10', () => {
    const compilerOptions = { module: 'commonjs', moduleResolution: 'node10', target: 'es2022', esModuleInterop: true };
    const project = projectWith(['@types/jest', 'jest', 'ts-jest', 'typescript'], 'ts-jest', {
      'package.json': '{ "jest": { "preset": "ts-jest" } }',
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'a.test.ts': `${MATCHER}\ntest('a point', () => expect(() => ({ x: 1 })).toAllocateUnder({ objects: 6 }));`,
    });
    const { status, stderr } = project.node(['node_modules/jest/bin/jest.js', '--no-cache']);
    assert.equal(status, 0, stderr);
    assert.match(stderr, /Tests: +1 passed/);
  });
});
