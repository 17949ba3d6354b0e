import assert from 'node:assert/strict';
import { Project } from '../support/project';

/** Runs `main` plain and profiled, which must look the same, and returns what it printed. */
function assertSame(files, { main = 'a.js', nodeArgs = [], tidy = (text) => text } = {}) {
  const project = new Project(files);
  const plain = project.node([...nodeArgs, main]);
  const run = project.profile([...nodeArgs.map((arg) => `--node-arg=${arg}`), main]);
  assert.equal(tidy(run.stdout), tidy(plain.stdout));
  assert.equal(tidy(run.stderr), tidy(plain.stderr));
  assert.equal(run.status, plain.status);
  assert.equal(run.profile.run.counts, 'counters');
  return plain.stdout + plain.stderr;
}

/** Each runs with `o`, `n` and `s` in scope, on a line with counters before it, and throws. */
const FAULTS = [
  'o.x.y',
  'n ? missing.call(o) : 0',
  'o && missing.a.b()',
  'o.x || o.x.y()',
  '((a = missing.b()) => a)()',
  '(() => missing.b())()',
  '(() => (missing.b(), 1))()',
  'new (class { a = missing.b() })()',
  'class { static a = missing.b() }',
  'new (class extends (class { constructor() { o.x.y } }) { f = () => 1 })()',
  'o?.f(missing.b())',
  'o?.f([])',
  '(o.x || o.y).z()',
  '(o.x || o.f()).z()',
  '(o.x || []).z()',
  '(o.x ?? { a: 1 }).z(")")',
  '(n && (o.x || [")"])).z()',
  '(n ? [] : {}).z()',
  'new (o.x || {})()',
  '[...(o.x || {})]',
  '{ for (const a of (o.x || {}).y); }',
  '{ const [a] = o.x || {}; }',
  '{ const { a } = o.x && {}; }',
  '{ const { a: { b } = n ? null : {} } = o; }',
  '(({ a } = o.f?.([])) => a)()',
  'new Array(-n)',
  'new Array(n).z()',
  's.replace("a", "b").z()',
  's.replace("a", "b").replace("c", "d").z.y',
  '[...s.replace("a", "b").length]',
  'o.replace("a", "b")',
  'structuredClone(() => (n ? [] : {}))',
  'structuredClone(function f(a) { if (a) return []; for (;;) if (n) return {}; else if (s) return [1]; })',
  `structuredClone(function (a) { if (a) return []; return "${'long '.repeat(30)}"; })`,
  'structuredClone({ m(a) { if (a) return []; for (;;) if (n) return {}; else if (s) return [1]; } }.m)',
  'Map.prototype.get.call(class { a = []; })',
  'eval("n && o.x.y")',
  'new Function("o", "eval(`o.x.y`)")(o)',
  'assert(n && o.x)',
  'assert.ok(n ? o.x : [])',
  '[1].map((a) => a && o.x.y)',
];

const faulty = (head) => `${head}
  const o = {}, n = 1, s = 'abc';
  const show = (error) => console.log(error.message, '\\n', error.stack);
  ${FAULTS.map((code) => `try { if (n) { ${code.startsWith('{') ? code : `void (${code})`} } console.log('NO ERROR'); } catch (error) { show(error); }`).join('\n')}
  (async () => { if (n) await (async () => { if (n) await 0; (o.x || []).z(); })(); })().catch((error) => console.log(error.stack));`;

describe('a program with counters cannot tell them', () => {
  for (const [main, head] of Object.entries({
    'a.js': `const assert = require('node:assert');`,
    'a.mjs': `import assert from 'node:assert';`,
  })) {
    it(`by the messages and stacks of its errors, in ${main}`, () => {
      const printed = assertSame({ [main]: faulty(head) }, { main });
      assert.match(printed, /\(o\.x \|\| \[\]\)\.z is not a function/);
      assert.doesNotMatch(printed, /NO ERROR/);
    });
  }

  it("by a message that a promise's handler reads", () => {
    const text = `const o = {}, s = 'abc';
      Promise.resolve().then(() => (o.x || []).z()).catch((error) => console.log(error.message));
      Promise.resolve().then(() => s.replace('a', 'b').z()).then(null, function (error) { console.log(error.message); });`;
    assert.match(assertSame({ 'a.js': text }), /\(o\.x \|\| \[\]\)\.z is not[^]*s\.replace\(\.\.\.\)\.z is not/);
  });

  it('on one minified line, or with Windows line ends', () => {
    const text = faulty(`const assert = require('node:assert');`);
    const fault = /\(o\.x \|\| \[\]\)\.z is not a function/;
    assert.match(assertSame({ 'a.js': text.replaceAll('\n', '') }), fault);
    assert.match(assertSame({ 'a.js': `\uFEFF// é \u2028 // 𝒳\n${text}`.replaceAll('\n', '\r\n') }), fault);
  });

  it('by the text and the names of its functions, here or elsewhere', () => {
    const printed = assertSame({
      'a.js': `#!/usr/bin/env node
        const { Worker } = require('node:worker_threads');
        function sum(list) { 'use strict'
          let total = 0
          for (const item of list) if (item) total += item; else continue
          try { return [total, this, new Array(total).length] } catch (error) { return String(total).replace('1', '2') }
        }
        class Shape { static made = []; sides = [1]; #own = () => 1; get size() { return this.sides?.at(0) } }
        class Handlers { click = () => 1; }
        const curried = (a) => (b) => a || { b };
        let late; late ||= function () {};
        const { fallback = () => {}, Other = class {} } = {};
        const holder = {}; holder.inferred = late && function () { return new Error().stack.split('\\n')[1]; };
        for (const value of [sum, Shape, Handlers, curried, curried(), late, fallback, Other, new Handlers().click,
          Function.prototype.toString, Math.max, sum.bind(), process.emit, module._compile, require('node:vm').compileFunction])
          console.log(value.name, value.length, String(value), Reflect.ownKeys(value).length > 4);
        console.log(holder.inferred(), sum([1]), new Shape(), new Handlers(), Object.getOwnPropertyNames(globalThis).join());
        console.log(Object.getOwnPropertyDescriptor(Function.prototype, 'toString'), Reflect.ownKeys(Function.prototype.toString));
        try { Function.prototype.toString.call({}); } catch (error) { console.log(error.stack); }
        console.log(require('node:vm').runInNewContext('(' + sum + ')([1, 2])'));
        new Worker('console.log((' + sum + ')([3, 4]))', { eval: true });`,
    });
    assert.match(printed, /\[ 7, undefined, 7 \]/);
  });

  it('by its call sites, also deep in a chain of requires', () => {
    const printed = assertSame({
      'a.js': `if (module) require('./b');\ntry { require('./d'); } catch (error) { console.log(error.stack); }`,
      'b.js': `if (module) require('./c');`,
      'c.js': `
        const names = ['getColumnNumber', 'getLineNumber', 'getEnclosingColumnNumber', 'getPosition', 'getFunctionName', 'getTypeName', 'toString'];
        if (module) (() => { for (const limit of [1, 3, 10, 12, 50]) { Error.stackTraceLimit = limit; console.log(new Error().stack); } })();
        Error.stackTraceLimit = 10;
        if (module) console.log(require('node:util').getCallSites?.(12).map(({ scriptId, ...site }) => site));
        const usual = Error.prepareStackTrace;
        Error.prepareStackTrace = (_, sites) => sites;
        if (module) (() => { for (const site of new Error().stack) console.log(names.map((name) => site[name]()), site.constructor.name); })();
        Error.prepareStackTrace = usual;`,
      'd.js': `if (module) require('./e');`,
      'e.js': `if (module) throw new Error('at load');`,
    });
    assert.match(printed, /b\.js:1:13/);
  });

  for (const [name, thrown] of Object.entries({
    'an error': `throw new Error('no')`,
    'a string': `throw 'no'`,
    'a fault': `(a.x || []).z()`,
    'a rejection': `Promise.reject(new Error('no'))`,
    'a late error': `setTimeout(() => a && a.x.y)`,
  })) {
    it(`by what Node prints for ${name} that nothing catches`, () => {
      const text = `function f(a) {\n\tif (a) for (const b of [a]) ${thrown}; }\nf({});`;
      assert.match(assertSame({ 'a.js': text }), /\tif \(a\) for .*\r?\n\t +\^/);
      assert.match(assertSame({ 'a.mjs': text }, { main: 'a.mjs' }), /^(Error: )?no$|^TypeError: /m);
    });
  }

  it('through source maps', () => {
    const { code } = require('esbuild').transformSync(
      `function f(a: number[]): void {\n  for (const b of a)\n    if (b) console.log(new Error().stack);\n  if (a) throw new Error('no');\n}\nf([1]);`,
      { loader: 'ts', minify: true, sourcemap: 'inline', sourcefile: 'source.ts' },
    );
    assert.match(assertSame({ 'a.js': code }, { nodeArgs: ['--enable-source-maps'] }), /source\.ts:4:/);
    assert.match(assertSame({ 'a.js': code }), /Error: no\b/);
    const unmapped = { 'a.js': `if (module) throw new Error('no map');` };
    assert.match(assertSame(unmapped, { nodeArgs: ['--enable-source-maps'] }), /Error: no map/);
  });

  it('by an uncaught error in a script of its own', () => {
    const script = JSON.stringify(`null.x\n//# sourceMappingURL=gone.map`);
    const printed = assertSame({
      'a.js': `const late = require('node:vm').runInThisContext('() => { ' + ${script} + '\\n}'); late();`,
    });
    assert.match(printed, /TypeError: Cannot read properties of null/);
  });

  it('by an error that passes through a vm, or by an import that is missing', () => {
    const thrower = `globalThis.f = (a) => a && a.x.y;`;
    const printed = assertSame({
      'a.js': `${thrower} try { require('node:vm').runInThisContext('f(1)'); } catch (error) { console.log(error.stack); }`,
    });
    assert.match(printed, /TypeError: Cannot read properties of undefined/);
    const files = {
      'a.mjs': `await import('./b.mjs');`,
      'b.mjs': `import { nothing } from './c.mjs';\nnothing();`,
      'c.mjs': '',
    };
    assert.match(assertSame(files, { main: 'a.mjs' }), /\^{7}/);
  });

  it('by where node:test says that a test is', () => {
    const text = `const { test } = require('node:test');\nif (test) test('fails', () => { if (test) throw 'no'; });`;
    const tidy = (printed) => printed.replace(/duration_ms.*/g, '');
    assert.match(assertSame({ 'a.js': text }, { nodeArgs: ['--test-reporter=tap'], tidy }), /a\.js:2:11/);
  });

  it('by the exports of CommonJS, or in a cycle of imports', () => {
    const printed = assertSame(
      {
        'a.mjs': `import './b.mjs'; import * as c from './c.cjs'; console.log(Object.keys(c));
          export function hoisted() { return { early: true }; }`,
        'b.mjs': `import { hoisted } from './a.mjs'; console.log(hoisted());`,
        'c.cjs': `if (exports) exports.one = []; Object.defineProperty(exports, 'two', { enumerable: true, get: function () { return module.id; } });`,
      },
      { main: 'a.mjs' },
    );
    assert.match(printed, /early: true[^]*'one', 'two'/);
  });

  it('with frozen or replaced built-ins', () => {
    const files = { 'b.js': `module.exports = (a) => a && new Error().stack.length + [a].length;` };
    const use = `const b = require('./b'); console.log(b(1), String(b), RegExp.$1);`;
    const tidy = (printed) => printed.replace(/node:\d+\)/, '');
    const used = /^\d+ \(a\) => a && /m;
    assert.match(assertSame({ ...files, 'a.js': use }, { nodeArgs: ['--frozen-intrinsics'], tidy }), used);
    assert.match(
      assertSame({ ...files, 'a.js': use }, { nodeArgs: ['--disallow-code-generation-from-strings'] }),
      used,
    );
    const printed = assertSame({
      ...files,
      'a.js': `console.log();
        const fail = () => { throw new Error('replaced'); };
        for (const [owner, names] of [[String.prototype, 'slice indexOf replace startsWith'], [Array.prototype, 'push map slice'],
          [Atomics, 'wait load'], [Reflect, 'apply'], [Map.prototype, 'get set'], [WeakMap.prototype, 'get'], [JSON, 'stringify']])
          for (const name of names.split(' ')) owner[name] = fail;
        Array.prototype[Symbol.iterator] = fail;
        ${use}`,
    });
    assert.match(printed, used);
  });

  it('by asm.js, which V8 would warn of', () => {
    const text = `function Sums() { 'use asm'; function add(a) { a = a | 0; if (a) a = 2; return (a + 1) | 0; } return { add: add }; }
      console.log(Sums().add(1));`;
    assert.equal(assertSame({ 'a.js': text }), '3\n');
  });
});
