import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { CLI, Project, until } from '../support/project';
import { trial } from './support';

const LIB = `exports.first = () => ({ retry: { times: 3 }, codes: [500, { code: 502 }] });
exports.second = () => ({ plain: true });
exports.third = () => ['a', 'b'];
`;
const CALLS = `const lib = require('./lib.js'), all = () => [lib.first(), lib.second(), lib.third()];\nall();\n`;
const projectWith = (main, more = {}) => new Project({ 'lib.js': LIB, 'main.js': CALLS + main, ...more });
const fix = (project, flags = [], command = ['node', 'main.js']) =>
  trial(project, ['lib.js'], command, ['--fix', ...flags]);

describe('trial --fix', () => {
  const FROZEN = `const [{ retry, codes }, , list] = all();
    console.log(lib.first() === lib.first(), [lib.first(), retry, codes[1], codes, list].map(Object.isFrozen).join());`;
  const settings = {
    auto: 'true,true,true,false,false',
    always: 'true,true,true,true,true',
    never: 'false,false,false,false,false',
  };
  for (const [freeze, frozen] of Object.entries(settings)) {
    it(`shares the values, and freezes them to any depth as ${freeze} says`, () => {
      const project = projectWith('', {
        'look.js': CALLS + FROZEN,
        'alloclens.config.json': JSON.stringify({ lint: { freeze } }),
      });
      assert.deepEqual(
        fix(project).rows.map(({ fixed }) => fixed),
        [true, true, true],
      );
      assert.equal(project.node(['look.js']).stdout, `true ${frozen}\n`);
    });
  }

  it('freezes the values in a Map, and not the pairs that it is made from', () => {
    const project = new Project({
      'lib.js': `exports.table = () => new Map([['a', { n: 1 }]]);`,
      'main.js': `require('./lib.js').table(); require('./lib.js').table();`,
    });
    assert.deepEqual(
      fix(project, ['--freeze', 'always']).rows.map(({ fixed }) => fixed),
      [true],
    );
    assert.match(project.read('lib.js'), /new Map\(\[\['a', Object\.freeze\(/);
    assert.equal(project.node(['-p', `Object.isFrozen(require('./lib.js').table().get('a'))`]).stdout, 'true\n');
  });

  it('freezes an empty array under auto too, as code that did not run is likely to fill it', () => {
    const project = new Project({ 'lib.js': 'exports.none = () => [];\n', 'main.js': `require('./lib.js').none();` });
    fix(project);
    assert.match(project.read('lib.js'), /^const EMPTY_LIST = Object\.freeze\(\[\]\);/);
  });

  const culprits = {
    'fails the command': [`if (Object.isFrozen(lib.second())) process.exit(3);`, /failed with exit code 3/],
    'changes its output': [`console.log(Object.isExtensible(lib.second()));`, /printed something else \("false"\)/],
    'would be told apart': [
      `const cache = new Map([[lib.second(), 1]]); cache.get(lib.second());`,
      /told apart by identity/,
    ],
  };
  for (const [name, [main, reason]] of Object.entries(culprits)) {
    it(`keeps all edits but the one that ${name}`, () => {
      const project = projectWith(main);
      const before = project.node(['main.js']).stdout;
      const { status, rows } = fix(project);
      assert.deepEqual([status, rows.map(({ fixed }) => fixed)], [0, [true, false, true]]);
      assert.match(rows[1].reason, reason);
      assert.match(project.read('lib.js'), /second = \(\) => \(\{ plain: true \}\)/);
      const after = project.node(['main.js']);
      assert.deepEqual([after.status, after.stdout], [0, before]);
    });
  }

  it('leaves a literal that its own file changes or compares, on a path that did not run', () => {
    const lib = `exports.a = (send, rare) => { const own = { a: 1 }; send(own); if (rare) own.a++; };
      exports.b = (send, other) => { const own = { b: 1 }; send(own); return other && own === other; };
      exports.c = (send) => send({ pattern: /a/g });
      exports.d = (send) => send(new Map());
      exports.e = function (send, rare) { this.jobs = []; if (rare) this.jobs.push(1); };`;
    const project = new Project({
      'lib.js': lib,
      'main.js': `for (const f of Object.values(require('./lib.js'))) f(String);`,
    });
    const reasons = fix(project).rows.map(({ reason }) => reason);
    assert.deepEqual(reasons, [
      'this file may change it',
      'it is compared by identity',
      'a regex or an instance in it keeps state',
      'an empty Set or Map is there to be filled, and cannot be frozen',
      'this file changes a `.jobs`',
    ]);
    assert.equal(project.read('lib.js'), lib);
  });

  const COUNTED = `const fs = require('node:fs'); fs.appendFileSync('runs', '.'); const run = fs.statSync('runs').size;`;
  const faults = {
    fails: ['process.exit(1);', /failed with exit code 1\. Nothing was edited/],
    'fails now and then': [`${COUNTED} process.exit(Number(run === 4));`, /unstable.*failed with exit code 1/],
    'prints something else each time': ['console.log(Math.random());', /unstable.*--ignore-output/],
  };
  for (const [name, [main, message]] of Object.entries(faults)) {
    it(`edits nothing where the command ${name}`, () => {
      const project = projectWith(main);
      const { status, stderr } = fix(project);
      assert.match(stderr, message);
      assert.deepEqual([status, project.read('lib.js')], [1, LIB]);
    });
  }

  it('takes times for no change, and all output with --ignore-output', () => {
    const timed = projectWith('console.log(`3 passing (${Math.random() * 99}ms) at ${new Date().toTimeString()}`);');
    for (const { rows } of [fix(timed), fix(projectWith('console.log(Math.random());'), ['--ignore-output'])])
      assert.deepEqual(
        rows.map(({ fixed }) => fixed),
        [true, true, true],
      );
  });

  it('lets no command put an edit on disk', () => {
    const rewrite = `const fs = require('node:fs'); fs.writeFileSync('lib.js', fs.readFileSync('lib.js', 'utf8'));`;
    const project = projectWith(
      `${rewrite} process.exit(Number(fs.readFileSync('lib.js', 'utf8').includes('const')));`,
    );
    assert.deepEqual(
      fix(project).rows.map(({ fixed }) => fixed),
      [false, false, false],
    );
    assert.equal(project.read('lib.js'), LIB);
  });

  it('hoists nothing where the second run ends early', () => {
    const project = projectWith(`process.exit(Number(require('node:util').types.isProxy(lib.second())));`);
    assert.deepEqual(
      fix(project).rows.map(({ reason }) => /ended differently/.test(reason)),
      [true, true, true],
    );
    assert.equal(project.read('lib.js'), LIB);
  });

  it('does not wait for a process that the command leaves behind', () => {
    const project = projectWith(
      `require('node:child_process').spawn(process.execPath, ['-e', 'setInterval(() => (fs.existsSync("over") || !fs.existsSync("lib.js")) && process.exit(), 100)'], { stdio: 'inherit', detached: true }).unref();`,
    );
    const { status } = trial(project, ['lib.js'], ['node', 'main.js']);
    project.write('over', '');
    assert.equal(status, 0);
  });

  it('keeps no edit that the command did not run', () => {
    const options = { entryPoints: ['main.js'], bundle: true, platform: 'node', sourcemap: true, outfile: 'out.js' };
    const build = `require('esbuild').buildSync(${JSON.stringify(options)}); require('./out.js');`;
    const project = new Project({ 'lib.js': LIB, 'main.js': CALLS, 'build.js': build }, { packages: true });
    const { rows } = fix(project, [], ['node', 'build.js']);
    assert.deepEqual(
      rows.map(({ verdict, reason }) => [verdict, /could not be checked/.test(reason)]),
      Array(3).fill(['unchanged', true]),
    );
    assert.equal(project.read('lib.js'), LIB);
  });

  for (const signal of ['SIGINT', 'SIGKILL']) {
    it(`leaves no edit after ${signal} while one is being checked`, async () => {
      const project = projectWith(
        `if (Object.isFrozen(lib.second())) { require('node:fs').writeFileSync('checking', String(process.pid)); setTimeout(() => {}, 5000); }`,
      );
      const child = spawn(
        process.execPath,
        [CLI, 'trial', '--fix', 'lib.js', '--', 'node', 'main.js'],
        project.options(),
      );
      await until(() => fs.existsSync(project.path('checking')), 'no edit was checked');
      child.kill(signal);
      const [status] = await once(child, 'exit');
      assert.deepEqual([status, project.read('lib.js')], [signal === 'SIGINT' ? 130 : null, LIB]);
    });
  }

  it('keeps TypeScript compiling, wherever a literal took its type from', () => {
    const project = new Project(
      {
        'send.ts': `export interface Options { method: 'GET' | 'PUT'; codes?: number[]; pairs?: [string, 1 | 2][] }
          export const send = (options: Options, more: { tags: string[] } = { tags: [] }): number => options.method.length + more.tags.length;
          export const join = (names: ('a' | 'b')[]): string => names.join();`,
        'lib.ts': `import { join, type Options, send } from './send';
          export const a = () => send({ method: 'GET', codes: [1, 2], pairs: [['a', 1]] }, { tags: ['x'] });
          export const b = () => join(['a', 'b']);
          export function c(): Options { return { method: 'PUT' }; }
          export function d() { const options: Options = { method: 'PUT', codes: [3] }; return send(options); }
          export function e() { const more = { tags: ['y'] }; return send(c(), more); }
          export function f(): Set<'a' | 'b'> { return new Set(['a']); }
          export function g(limits = { most: 1 }) { return String(limits); }
          export const h = () => g({ most: Date.now() });
          export const i = () => Promise.resolve({ status: 200 }).then(({ status }) => status === 404);`,
        'main.ts': `import * as lib from './lib';\nfor (const call of Object.values(lib)) call();`,
        'tsconfig.json': '{ "compilerOptions": { "strict": true, "noEmit": true, "types": [], "lib": ["es2022"] } }',
      },
      { packages: true },
    );
    const { rows } = trial(project, ['lib.ts'], ['main.ts'], ['--fix', '--freeze', 'always']);
    assert.deepEqual(
      rows.map(({ fixed, reason }) => fixed || reason),
      [...Array(7).fill(true), 'with it TypeScript reports a new error'],
    );
    const { status, stdout } = project.node(['node_modules/typescript/bin/tsc']);
    assert.deepEqual([status, stdout], [0, ''], stdout + project.read('lib.ts'));
  });

  it('is the only way to these edits, and its text calls them evidence', () => {
    const project = projectWith('');
    assert.match(project.cli(['lint', '--fix', '--scope', 'functions', 'lib.js']).stdout, / in 1 file\./);
    const { stdout } = project.cli(['trial', 'lib.js', '--', 'node', 'main.js']);
    assert.match(
      stdout,
      /lib\.js:2:25 +This object is unchanged in 1 use under `node main\.js`[^]*evidence, not proof/,
    );
    assert.equal(project.read('lib.js'), LIB);
  });

  it('refuses a call with no command, no file or a wrong --out before anything runs', () => {
    const project = projectWith(`require('node:fs').writeFileSync('ran', '');`);
    const calls = [
      ['lib.js'],
      ['none.js', '--', 'node', 'main.js'],
      ['--out', 'no/a.json', 'lib.js', '--', 'node', 'main.js'],
      ['lib.js', '--', 'no-such-command'],
    ];
    assert.deepEqual(
      calls.map((args) => project.cli(['trial', ...args]).status),
      [2, 2, 2, 2],
    );
    assert.equal(fs.existsSync(project.path('ran')), false);
  });
});
