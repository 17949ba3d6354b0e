import assert from 'node:assert/strict';
import { Project } from '../support/project';
import { lineOf, trial } from './support';

const OBJECT = `{ a: 1, inner: { list: [3, 1] } }`;
const [ARRAY, SET, MAP] = ['[3, 1, { a: 1 }]', `new Set(['a', { a: 1 }])`, `new Map([['a', { list: [1] }]])`];

/** Each case has a line in a.js, which makes the value, and the same line in b.js, which gets it as `v`. */
function run(cases, { head = '', turns = 3 } = {}) {
  const project = new Project({
    'a.js': `const uses = require('./b.js');\n${cases.map(([literal], at) => `for (let i = 0; i < ${turns}; i++) uses[${at}](${literal}, i);`).join('\n')}`,
    'b.js': `${head}const assert = require('node:assert'), util = require('node:util'), seen = new WeakSet(), list = []; let last;\n${cases.map(([, use], at) => `exports[${at}] = (v, i) => { ${use}; };`).join('\n')}`,
  });
  return trial(project, ['a.js'], ['node', 'a.js']);
}

describe("a trial's verdict", () => {
  const CHANGES = [
    [OBJECT, 'v.a = 2; assert(v.a === 2)'],
    [OBJECT, 'v.b = 1'],
    [OBJECT, 'v[Symbol.iterator] = 1'],
    [OBJECT, 'v.a++'],
    [OBJECT, 'delete v.a'],
    [OBJECT, 'Object.assign(v, { a: 5 })'],
    [OBJECT, "Object.defineProperty(v, 'b', { get: () => 1 })"],
    [OBJECT, "Reflect.set(v, 'a', 2)"],
    [OBJECT, 'Object.setPrototypeOf(v, null)'],
    [OBJECT, 'v.inner.list.sort()'],
    [OBJECT, '({ ...v }).inner.b = 1'],
    [OBJECT, 'v.b = 1; delete v.b'],
    [OBJECT, 'v.a = 1'],
    [OBJECT, 'structuredClone({ v }); v.a = 2'],
    [OBJECT, 'setTimeout(() => (v.a = 2), 50)'],
    [OBJECT, "process.on('exit', () => (v.a = 2))"],
    ...['push(1)', 'pop()', 'shift()', 'unshift(1)', 'splice(1, 1)', 'reverse()', 'fill(0)', 'copyWithin(0, 1)'].map(
      (call) => [ARRAY, `v.${call}`],
    ),
    [ARRAY, 'v.length = 0'],
    [ARRAY, 'Array.prototype.push.call(v, 1)'],
    [ARRAY, 'v.slice()[2].a = 2'],
    ['[]', 'v.push(1)'],
    ['new Map()', 'v.set(1, 2)'],
    [OBJECT, "require('node:v8').serialize(v); new MessageChannel().port1.postMessage([v]); v.a = 2"],
    ...["add('b')", "delete('a')", 'clear()'].map((call) => [SET, `v.${call}`]),
    [SET, '[...v][1].a = 2'],
    ...["set('b', 1)", "delete('a')", 'clear()', "get('a').list.push(2)"].map((call) => [MAP, `v.${call}`]),
    [MAP, "Map.prototype.set.call(v, 'a', 2)"],
  ];
  for (const head of ['', "'use strict'; "]) {
    describe(`in ${head ? 'strict' : 'sloppy'} code`, () => {
      let result;
      before(() => (result = run(CHANGES, { head })));
      CHANGES.forEach(([literal, use], at) => {
        it(`is changed for ${literal} and ${use}`, () => {
          const { line, count, verdict, changedAt } = result.rows[at];
          assert.deepEqual([result.status, line, count, verdict], [0, at + 2, 3, 'changed']);
          assert.deepEqual([changedAt?.file, changedAt?.line], ['b.js', at + 2]);
        });
      });
    });
  }

  it('is unchanged for code that reads, which sees plain values', () => {
    const READS = [
      [OBJECT, `assert.deepStrictEqual(structuredClone(v), ${OBJECT}); assert(!util.types.isProxy(v))`],
      [OBJECT, "assert.equal(util.inspect(v, { showProxy: true }), '{ a: 1, inner: { list: [ 3, 1 ] } }')"],
      [OBJECT, 'Object.freeze(v); const copy = { ...v }; copy.a = 2; Object.create(v).b = 1'],
      [ARRAY, 'assert(Array.isArray(v)); v.toSorted(); [...v].reverse()'],
      [SET, "assert(util.types.isSet(v) && Set.prototype.has.call(v, 'a'))"],
      [MAP, 'assert(v instanceof Map && structuredClone(v).size === 1)'],
      ['{ uses }', 'v.uses.marked = true'],
    ];
    const { status, rows, stderr } = run(READS);
    assert.equal(status, 0, stderr);
    assert.deepEqual(
      rows.map(({ verdict, count }) => [verdict, count]),
      READS.map(() => ['unchanged', 3]),
    );
  });

  it('is changed where only one late value of very many is', () => {
    const { rows } = run([[OBJECT, 'if (i === 15000) last = v; if (i === 29999) last.a = 2']], { turns: 30000 });
    assert.deepEqual([rows[0].verdict, rows[0].count, rows[0].changedAt.line], ['changed', 30000, 2]);
  });

  it('is changed where only the run with plain values gives one another prototype', () => {
    const { rows } = run([[OBJECT, 'if (!util.types.isProxy(v)) Object.setPrototypeOf(v, null)']]);
    assert.deepEqual([rows[0].verdict, rows[0].count], ['changed', 3]);
  });

  it('leaves stacks and the messages of assert as they are', () => {
    const project = new Project({
      'a.js': `const assert = require('node:assert'), keep = (value) => (globalThis.kept = value);
exports.run = () => { try { keep({ a: 1 }); assert.ok(keep.length === 2); } catch (error) { console.log(error.message, error.stack.match(/a.js.*/)[0]); } }; exports.run();`,
    });
    const { rows, stderr } = trial(project, ['a.js'], ['node', 'a.js']);
    assert.deepEqual([rows.length, stderr], [1, project.node(['a.js']).stdout]);
  });

  it('says where two values are told apart, and not where one is met again', () => {
    const APART = [
      'v === last; last = v',
      'seen.has(v); seen.add(v)',
      'list.includes(v.inner); list.push(v.inner)',
      'Object.is(v, last); last = v',
    ];
    const SAME = ['const own = new Set([v]); own.has(v); v === v; v !== list'];
    const { rows } = run([...APART, ...SAME].map((use, at) => [`{ a: ${at}, inner: {} }`, use]));
    assert.deepEqual(
      rows.map(({ verdict, comparedAt }) => [verdict, comparedAt?.line]),
      [2, 3, 4, 5, undefined].map((line) => ['unchanged', line]),
    );
  });

  it('lists what escapes, and neither what lint can prove nor what runs once', () => {
    const text = `const take = require('./b.js');
      take({ once: 1 });
      exports.provable = (x) => [1, 2].includes(x);
      exports.changedHere = () => { const list = []; list.push(1); return list; };
      exports.variable = (x) => take({ x });
      exports.off = () => take({ a: 1 }); // alloclens-disable-line
      exports.idle = () => ({ idle: true }); // IDLE`;
    const { rows } = trial(
      new Project({ 'a.js': text, 'b.js': 'module.exports = () => {};' }),
      ['a.js'],
      ['node', 'a.js'],
    );
    assert.deepEqual(rows, [{ file: 'a.js', line: lineOf(text, 'IDLE'), column: 29, count: 0, verdict: 'not run' }]);
  });

  it('covers child processes and workers, also one that is terminated', () => {
    const project = new Project({
      'a.js': `exports.options = () => ({ a: 1 });`,
      'main.js': `const { Worker, isMainThread, parentPort } = require('node:worker_threads');
        const value = require('./a.js').options();
        if (!isMainThread) { value.a = 2; parentPort.postMessage(0); setInterval(() => {}, 1000); }
        else if (!process.send) require('node:child_process').fork(__filename, { env: {} });
        else new Worker(__filename, { env: {}, execArgv: [] }).on('message', function () { this.terminate(); });`,
    });
    const [row] = trial(project, ['a.js'], ['node', 'main.js']).rows;
    assert.deepEqual([row.count, row.verdict, row.changedAt.line], [3, 'changed', 3]);
  });
});

describe('a trial under a runner', () => {
  const BODY = `function kept() { return { mode: 'fast', sizes: [1, 2] }; }\nfunction changed() { return { calls: 0 }; }`;
  const TYPED = `export interface Unused {\n  a: 1;\n}\n${BODY.replaceAll('function', 'export function')}`;
  const TEST = `it('runs', () => {\n  for (let i = 0; i < 5; i++) JSON.stringify(kept());\n  changed().calls++; // CHANGE\n});`;
  const commonjs = (head = '') => ({
    'lib.js': `${BODY}\nmodule.exports = { kept, changed };`,
    'a.test.js': `${head}const { kept, changed } = require('./lib.js');\n${TEST}`,
  });
  const bin = (name) => `node_modules/.bin/${name}`;
  const vitest = {
    'lib.ts': TYPED,
    'a.test.ts': `import { it } from 'vitest';\nimport { kept, changed } from './lib';\n${TEST}`,
  };
  const runners = {
    'node:test, as ES modules': [
      {
        'lib.mjs': BODY.replaceAll('function', 'export function'),
        'a.test.mjs': `import { it } from 'node:test';\nimport { kept, changed } from './lib.mjs';\n${TEST}`,
      },
      ['node', '--test'],
    ],
    'Mocha, through npm': [
      { ...commonjs(), 'package.json': '{ "scripts": { "test": "mocha a.test.js" } }' },
      ['npm', 'test'],
    ],
    Jest: [{ ...commonjs(), 'package.json': '{}' }, [bin('jest')]],
    Vitest: [vitest, [bin('vitest'), 'run']],
    "Vitest's threads": [vitest, [bin('vitest'), 'run', '--pool=threads']],
    'the built-in TypeScript loader': [
      {
        'lib.ts': TYPED,
        'a.test.ts': `import { it } from 'node:test';\nimport { kept, changed } from './lib';\n${TEST}`,
      },
      ['a.test.ts'],
    ],
    'a build by tsc': [
      {
        'lib.ts': TYPED,
        'a.test.js': commonjs("const { it } = require('node:test');\n")['a.test.js'].replace(
          './lib.js',
          './out/lib.js',
        ),
        'tsconfig.json':
          '{ "compilerOptions": { "sourceMap": true, "outDir": "out", "module": "commonjs", "types": [], "lib": ["es5"] } }',
        'package.json': '{ "scripts": { "test": "tsc && node a.test.js" } }',
      },
      ['npm', 'test'],
    ],
  };
  for (const [name, [files, command]] of Object.entries(runners)) {
    it(`finds the change and hoists the rest with ${name}`, () => {
      const [lib, test] = Object.keys(files);
      const project = new Project(files, { packages: true });
      const { status, rows, stderr } = trial(project, [lib], command, ['--fix']);
      assert.equal(status, 0, stderr);
      assert.deepEqual(
        rows.map(({ count, verdict, fixed, changedAt }) => [count, verdict, fixed, changedAt?.file, changedAt?.line]),
        [
          [5, 'unchanged', true, undefined, undefined],
          [1, 'changed', undefined, test, lineOf(files[test], 'CHANGE')],
        ],
      );
      assert.match(
        project.read(lib),
        /Object\.freeze[^]*function kept\(\) \{ return \(?[A-Z_]+\)?; \}[^]*return \{ calls: 0 \}/,
      );
    });
  }
});
