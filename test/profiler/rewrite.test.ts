import assert from 'node:assert/strict';
import fs from 'node:fs';
import vm from 'node:vm';
import { Insertions, withoutInsertions } from '../../src/profiler/agent/counting/insertions';
import * as probes from '../../src/profiler/agent/counting/probes';
import { rewrite } from '../../src/profiler/counters/rewrite';

const NAME = '$allens00000000';

/** The rewritten text without its marks, its cell numbers and what every text gets. */
function shape(text: string): string {
  return rewrite(text, NAME)
    .text.replace(/ \/\*al#\d+\*\//g, '')
    .replace(/\$allens0+\[\d+\]\+\+/g, '#')
    .replace(/;\$allens\.keep\(.*?\)\)\);|\n\/\/# sourceMappingURL=none:/g, '');
}

/** What `text` leaves in `out`. */
function run(text: string, cells = 0): string {
  const nothing = () => undefined;
  const $allens = { ...probes, keep: nothing, Function: nothing, unique: nothing, caught: nothing };
  const context = { out: [], $allens, [NAME]: new Int32Array(cells) };
  vm.runInNewContext(text, context);
  return JSON.stringify(context.out);
}

describe('the rewriter', () => {
  for (const [text, expected] of [
    ['function f() { "use strict"\n g() }', 'function f() { "use strict";#;\n g() }'],
    ['x => y', 'x => (#,y);'],
    ['p.catch(e => e);', 'p.catch(e => ($allens.caught(e),#,e));'],
    ['if (a) b(); else c();', 'if (a) {#;b();} else c();'],
    ['if (a) { b } else c = {};', 'if (a) {#; b } else {#;c = {};}'],
    ['if (a) b = c; d();', 'if (a) b = c; d();'],
    [
      'function f(c) { if (c < 48) return c === 36; return !c }',
      'function f(c) {;#; if (c < 48) return c === 36; return !c }',
    ],
    ['while (a) b; c();', 'while (a) {#;b;} c();'],
    ['while (a) b; c = [];', 'while (a) {#;b;};#; c = [];'],
    ['switch (a) { case 1: case 2: b; default: }', 'switch (a) { case 1: case 2: #;b; default:#; }'],
    ['a = b ? 1 : c.d || e', 'a = b ? 1 : c.d || e'],
    ['a = b ? f() : g()', 'a = b ? (void #||(f())) : g()'],
    ['a ||= []; b ||= () => {}', 'a ||= (void #||([])); b ||= () => {;#;}'],
    ['(a || f()).b(); (a || []).b()', '(a || f()).b(); (a || (void #||([]))).b()'],
    ['a?.b({})', 'a?.b((void #||({})))'],
    ['function m() { "use asm"; function f() {} }', 'function m() { "use asm"; function f() {} }'],
  ]) {
    it(`counts ${JSON.stringify(text)} with no more than it needs`, () => assert.equal(shape(text), expected));
  }

  for (const text of [
    'var a = 1\nif (a) out.push(1)\nelse out.push([2])\n;[3].map(x => out.push(x))',
    'var add = a => b => { return a + b }\n[1, 2].forEach(x => out.push(add(x)(1)))',
    'var n = 0, next = () => n++\n(function () { out.push(next()) })()',
    'var f = out.x ? null : () => {}\n(() => out.push(typeof f))()',
    'class A { id = A.n++\n["k"]() { return this.id }\n static n = 3 } out.push(new A().k())',
    'function* g() { var x = 1 && [out.n++]\nx = 1 ? 0 : () => {}\n`a`.length; yield [x] } out.push(...g())',
    'for (var f = () => 1, i = out.x ? 1 : [0]; i < 1; i++) out.push(f()); for (var [a = {}] of [[]]) out.push(a)',
    'class B extends Array { f = () => 1\n constructor() { super(...[1].concat(2))\n this.push(this.f.name) } } out.push([...new B()])',
    'if (1) if (0) out.push(1); else out.push({}); out.push([])',
    'a: for (var i = 0; i < 3; i++) b: for (;;) { out.push(i); continue a } out.push([])',
    'var i = 0; do i++\nwhile (i < 3) out.push([i])',
    'if (1) function hoisted() { return 1 } out.push(hoisted())',
    'out.push((function () { "use strict"; return this })(), (function () { return typeof this })())',
    'var f, { g = () => {}, h = class {} } = {}; f ??= function () {}; out.push(f.name, g.name, h.name)',
    'class A { a = () => {}\n static b = class {}\n static { out.push(this.b.name) } } out.push(new A().a.name, Object.keys(new A()))',
    'var s = "ab"\ns.replace("a", "c").replaceAll("b", "d").length\nout.push(s.replace(/a/, () => s.replace("b", "e")).replace("e", "f"))',
    'var n = 2; out.push(Array(n), new Array((0, n)), new Array(n + ""), Array(...[n]))',
    'function* g() { out.push([4 /(yield 1), {}, yield, []]) } var it = g(); it.next(); it.next(2); it.next(3)',
    'var a = null; out.push(a?.b([]).c, a ?? (0 || [1]), 1 && (() => 2)(), 0 ? [] : (a = [3]), /=/.test(1 ? /=/ : {}))',
  ]) {
    it(`keeps the meaning of ${JSON.stringify(text)}`, () => {
      const rewritten = rewrite(text, NAME);
      assert.notEqual(run(text), '[]');
      assert.equal(run(rewritten.text, rewritten.head.cells), run(text));
    });
  }

  for (const [text, reason] of [
    ['with (a) b', /`with`/],
    ['a b', /parsed/],
    ['let $allens', /a name/],
    [rewrite('a', NAME).text, /a name or a comment/],
    ['"\ud800"', /Unicode/],
  ]) {
    it(`refuses ${JSON.stringify(text.slice(0, 12))}`, () => assert.match(rewrite(text, NAME).reason, reason));
  }

  for (const library of ['acorn', 'luxon', 'js-yaml', 'prettier/plugins/babel']) {
    it(`only inserts into ${library}, and every place leads back`, () => {
      const original = fs.readFileSync(require.resolve(library), 'utf8');
      const { text, head } = rewrite(original, NAME);
      assert.ok(head.cells > 100);
      assert.equal(withoutInsertions(text), original);
      vm.compileFunction(text);
      const insertions = new Insertions(text);
      const lines = original.split('\n');
      const found = [...text.matchAll(/\breturn\b/g)].slice(0, 300);
      assert.ok(found.length > 100);
      for (const { index } of found) {
        const before = text.slice(0, index).split('\n');
        const line = before.length - 1;
        assert.ok(original.startsWith('return', insertions.offsetAsWritten(index)));
        assert.ok(lines[line].startsWith('return', insertions.columnAsWritten(line, before[line].length)));
      }
    });
  }
});
