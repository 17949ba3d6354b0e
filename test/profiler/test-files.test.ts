import assert from 'node:assert/strict';
import { installOnce, nodeOfVersion } from '../../scripts/other-nodes';
import { assertChurned, CHURN, Project } from '../support/project';
import { linkFolder } from '../support/system';

const OTHER = `it('is another file', () => { throw new Error('the other file ran'); });`;
const manifest = (fields) => JSON.stringify(fields);

describe('a test file as the script', () => {
  const BODY = `// As test, it is short.\n  describe('let describe, as test', () => { it('runs', () => { churn(200000); }); });`;
  const REQUIRED = { 'lib.js': `${CHURN}module.exports = churn;`, 'test/other.test.js': OTHER };
  const projects = {
    'node:test': {
      ...REQUIRED,
      'package.json': manifest({ devDependencies: { jest: '*' } }),
      'test/a.test.js': `const { describe, it } = require('node:test'), churn = require('../lib');\n${BODY}`,
    },
    'Mocha, with its options and without its other files': {
      ...REQUIRED,
      'package.json': manifest({ scripts: { test: 'eslint . && TURNS=200000 mocha -r ./setup.js --watch' } }),
      '.mocharc.json': '{ "spec": "test/**/*.test.js" }',
      'test/more/a.test.js': OTHER,
      'setup.js': `globalThis.churn = () => require('./lib')(Number(process.env.TURNS));`,
      'test/a.test.js': BODY,
    },
    Jest: {
      ...REQUIRED,
      'package.json': manifest({ devDependencies: { jest: '*', mocha: '*' }, scripts: { test: 'jest --coverage' } }),
      'test/a.test.js': `const churn = require('../lib');\n${BODY}\nexpect(jest).toBeDefined();`,
    },
    Vitest: {
      'package.json': '{ "type": "module" }',
      'lib.js': `${CHURN}export default churn;`,
      'test/a.test.jsx': OTHER,
      'test/a.test.js': `import { describe, it } from 'vitest';\nimport churn from '../lib';\n${BODY}`,
    },
  };
  for (const [runner, files] of Object.entries(projects)) {
    it(`is run by ${runner}`, () => {
      const project = new Project(files, { packages: true });
      const run = project.profile(['a.test.js'], { cwd: project.path('test') });
      assert.equal(run.status, 0, run.stdout + run.stderr);
      assertChurned(run, 'lib.js', 200000);
    });
  }

  it('is compiled for Mocha where the project names no loader', () => {
    const files = {
      'package.json': manifest({ devDependencies: { mocha: '*' } }),
      'a.spec.ts': `enum A {}${CHURN}${BODY}`,
    };
    assertChurned(new Project(files, { packages: true }).profile(['a.spec.ts']), 'a.spec.ts', 200000);
  });

  it('runs by itself where it has a `test` of its own', () => {
    const script = `${CHURN}function test(name, body) { body(); }\ntest('a', () => churn(200000));`;
    assertChurned(
      new Project({ 'package.json': manifest({ devDependencies: { jest: '*' } }), 'a.js': script }).profile(['a.js']),
      'a.js',
      200000,
    );
  });

  it('names the runner that is not installed', () => {
    const project = new Project({ 'package.json': manifest({ devDependencies: { jest: '*' } }), 'a.test.js': BODY });
    const { status, stderr } = project.cli(['profile', 'a.test.js']);
    assert.ok(status === 2 && stderr.includes('a.test.js is a test for jest, which is not installed'), stderr);
  });
});

describe('Vitest 5, which keeps its source maps apart', () => {
  let packages;
  before(function () {
    this.timeout(300000);
    packages = installOnce('vitest-5', ['vitest@5.1.2', 'vite@8']);
  });

  for (const pool of ['forks', 'threads']) {
    it(`has TypeScript's own lines in ${pool}, and tests see no debugger`, () => {
      const project = new Project({
        'package.json': '{ "type": "module" }',
        'lib.ts': `export interface Row {\n  id: number;\n}\n${CHURN}export default churn;`,
        'a.test.ts': `import { url } from 'node:inspector';\nimport { expect, it } from 'vitest';\nimport churn from './lib';
          it('runs', () => { churn(200000); expect(url()).toBe(undefined); });`,
      });
      linkFolder(packages, project.path('node_modules'));
      const run = project.profile(['--node', nodeOfVersion(24), 'a.test.ts', `--pool=${pool}`]);
      assert.equal(run.status, 0, run.stdout + run.stderr);
      assertChurned(run, 'lib.ts', 200000);
      assert.deepEqual(
        run.sitesOf('lib.ts').filter(({ line, count }) => line <= 3 && count > 0),
        [],
      );
      const { status, stderr } = project.cli(['report', project.out]);
      assert.equal(status, 0, stderr);
      assert.doesNotMatch(stderr, /not the text that ran|Changed since/);
    });
  }
});

describe('a module as the script', () => {
  const modules = {
    'a.js': [`${CHURN}const names = ['a'].map((name) => name + 1);\nmodule.exports = { churn, names };`, true],
    'a.mjs': ['export class A { run() {} }', true],
    'a.ts': [`import * as os from 'node:os';\nexport enum E { A }\nexport const name = () => os.hostname();`, true],
    'called.js': [`${CHURN}exports.unused = () => {};\nchurn(10);`, undefined],
    'looping.mjs': ['export function unused() {}\nfor (let i = 0; i < 1e5; i++) globalThis.kept = { i };', undefined],
    'script.js': ['function unused() {}', undefined],
  };
  for (const [file, [text, isIdle]] of Object.entries(modules)) {
    it(`${file} is ${isIdle ? '' : 'not '}said to have run none of its functions`, () => {
      const { run } = new Project({ [file]: text }).profile([file]).profile;
      assert.deepEqual([run.onlyLoaded, /none of them ran/.test(run.warnings.join())], [isIdle, Boolean(isIdle)]);
    });
  }
});
