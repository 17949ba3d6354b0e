import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fixAll } from '../../src/analysis';
import { findings, fixedAlike, inLoop, output } from './programs';

// «…» marks the value. Each of these programs is shown to break when that value is hoisted blindly.
const KEEP = 'const seen = new Set(); function keep(x) { seen.add(x); log(seen.size); }\n';
const FAULTS = {
  'a mutating method': 'const a = «[1]»; a.push(2); log(a);',
  'an assigned property': 'const o = «{ n: 1 }»; o.n++; log(o.n);',
  'a deleted property': 'const o = «{ n: 1 }»; log(o.n); delete o.n;',
  'a destructuring target': 'const a = «[1]»; log(a[0]); [a[0]] = [5];',
  'a loop target': 'const o = «{ n: 1 }»; log(o.n); for (o.n of String(i + 5));',
  'a sort in place': 'const a = «[2, 1]»; log(a[0]); a.sort();',
  'a computed method': "const a = «[1]», m = 'push'; a[m](1); log(a.length);",
  'an optional call': 'const a = «[1]»; (a?.push)(1); log(a.length);',
  'a method as a tag': 'const a = «[1]»; a.push`x`; log(a.length);',
  'a Set': 'const s = «new Set([1])»; s.add(i + 5); log(s.size);',
  'an alias': 'const a = «[1]»; const b = i < 9 ? a : null; b.push(1); log(a.length);',
  'a closure': 'const a = «[1]»; (() => a.pop())(); log(a.length, a.push(1, 2));',
  'a nested part': 'const o = «{ a: [1] }»; o.a.push(1); log(o.a.length);',
  'a destructured part': 'const { a } = «{ a: [1] }»; log(a.push(1));',
  'a part in a rest array': 'const [, ...r] = «[0, [1]]»; log(r[0].push(1));',
  'a part in a rest object': 'const { ...r } = «{ a: [1] }»; log(r.a.push(1));',
  'a part from for…of': 'for (const p of «[[1]]») log(p.push(1));',
  'a part from a callback': '«[[1]]».forEach((p) => log(p.push(1)));',
  'a part from find': 'log(«[[1]]».find(() => true).push(1));',
  'a part from a copy': 'log(«[[1]]».slice()[0].push(1));',
  'a part from a spread': 'log([...«[[1]]»][0].push(1));',
  'a part from an object spread': 'log({ ...«{ a: [1] }» }.a.push(1));',
  'a part from a Map': 'log(«new Map([[1, [1]]])».get(1).push(1));',
  'a key of a Map': '«new Map([[[1], 1]])».forEach((v, k) => log(k.push(1)));',
  'a part from entries': 'for (const [, v] of Object.entries(«{ a: [1] }»)) log(v.push(1));',
  'a part as accumulator': 'log(«[[1], [2]]».reduce((a) => a).push(1));',
  'a part of a frozen object': 'log(«Object.freeze({ a: [1] })».a.push(1));',
  'a prototype': 'log(«{ __proto__: { a: [1] } }».a.push(1));',
  'the array given to a callback': '«[1]».forEach((x, j, all) => log(all.push(1)));',
  'the array in arguments': '«[1]».forEach(function () { log(arguments[2].push(1)); });',
  'the array in a rest parameter': '«[1]».forEach((...r) => log(r[2].push(1)));',
  'a callback that is a parameter': '(function (f) { «[1]».forEach(f); })((x, j, all) => keep(all));',
  'a replacer': 'JSON.stringify(«{ a: 1 }», (k, v) => (k ? v : keep(v)));',
  'a return': 'keep((() => «[1]»)());',
  'a store': 'const box = {}; box.a = «[1]»; keep(box.a);',
  'a yield': 'keep((function* () { yield «[1]»; })().next().value);',
  'a throw': 'try { throw «{ a: 1 }»; } catch (e) { keep(e); }',
  'an argument': 'keep(«[1]»);',
  'a default parameter': '((a = «[1]») => keep(a))();',
  'a template tag': '((s, v) => keep(v))`${«[1]»}`;',
  valueOf: 'keep(«{ a: 1 }».valueOf());',
  'a comparison': 'var last = now; var now = «[1]»; log(last === now);',
  'a g regex': "log(«/a/g».test('a'));",
  'a y regex': "log(«/a/y».exec('a')?.index);",
  'a y regex in replace': "log('aab'.replace(«/a/y», 'x'));",
  'a set lastIndex': 'const r = «/a/»; log(r.lastIndex); r.lastIndex = 2;',
  'a method named like a string method': 'const router = { match(r) { keep(r); } }; router.match(«/a/»);',
  'a variable': 'log(«[i]»[0]);',
  'a getter': 'log(«{ get a() { return i; } }».a);',
  'a shadowed global': 'class Set { has() { return 7; } } log(«new Set([1])».has(1));',
  'a shadowed undefined': '((undefined) => log(«[undefined]»[0]))(i);',
  eval: "const a = «[1]»; eval('a.push(1)'); log(a.length);",
  with: 'with ({ Set: class { has() { return 7; } } }) log(«new Set([1])».has(1));',
  toString: "function f() { return «[1]».length; } f(); log(isolated('(' + f.toString() + ')()'));",
  'a function in a template': 'const f = () => «[1]».length; f(); log(isolated(`(${f})()`));',
  'a function sent by a helper': 'function send(task) { log(isolated(`(${task})()`)); } send(() => «[1]».length);',
  'functions mapped to text': 'const fs = [() => «[1]».length]; log(isolated(`(${fs.map((f) => f.toString())})()`));',
  'functions mapped by String': 'function f() { return «[1]».length; } log(isolated(`(${[f].map(String)})()`));',
  'page.evaluate':
    'const page = { evaluate: new Function("f", "log(isolated(`(${f})()`))") }; page.evaluate(() => «[1]».length);',
};

const SAFE = [
  "log(['a', 'b'].includes('a'), [1, 2].indexOf(i), [1, 2].join());",
  'for (const [a, b] of [[0, 1], [1, 0]]) log(a + b);',
  'const t = { a: { b: [1, -2] } }; const { b } = t.a; log(b[i], t.a?.b.length, "a" in t);',
  'log(new Set([1]).has(i), new Map([[1, { a: 2 }]]).get(i)?.a);',
  "log(/a/i.test('A'), 'aba'.replace(/a/g, 'x'), 'aba'.match(/a/g), [...'aba'.matchAll(/a/g)].length, 'a,b'.split(/,/));",
  'log([1, 2].map((x, j) => x * j), [{ a: 1 }].some((o) => o.a > i), [0, 1].filter(Boolean));',
  'const a = [2, 1]; log([...a].sort(), a.slice().reverse(), Math.max(...a), `${a}`);',
  'const o = { a: 1 }; const copy = { ...o }; copy.a++; log(copy.a, Object.keys(o), JSON.stringify(o));',
  'log(Object.freeze({ a: 1 }).a, typeof[1].length);',
];

describe('what is safe to hoist', () => {
  for (const [name, body] of Object.entries(FAULTS)) {
    it(`leaves a value alone with ${name}`, () => {
      const marked = KEEP + inLoop(body);
      const code = marked.replace(/[«»]/g, '');
      const value = /«(.*)»/.exec(marked)![1]!;
      assert.notDeepEqual(output(`const BLIND = ${value};\n${marked.replace(/«.*»/, 'BLIND')}`), output(code));
      const { edits } = fixedAlike(code, { scope: 'functions' });
      assert.ok(!edits.some(({ start }) => start === marked.indexOf('«')));
    });
  }

  for (const body of SAFE) {
    it(`hoists every value in ${body}`, () => {
      assert.doesNotMatch(output(inLoop(body)).join(), /threw/);
      for (const freeze of ['auto', 'always', 'never']) {
        const result = fixedAlike(inLoop(body), { freeze });
        assert.ok(result.fixed > 0);
        assert.deepEqual(result.findings, []);
      }
    });
  }

  it('points at the use that stands in the way', () => {
    const [finding] = findings(inLoop('const a = [1, 2];\n  a.push(2);'));
    assert.deepEqual(
      [finding!.line, finding!.fixes, finding!.refusal!.line, finding!.refusal!.reason],
      [2, [], 3, 'it is changed'],
    );
  });

  it('refuses in worklets, mock factories and what those call', () => {
    for (const code of [
      "function f(x) { 'worklet'; return [1].includes(x); }",
      "jest.mock('a', () => ({ f: (x) => [1].includes(x) }));",
      "vi.mock('a', () => f(1)); function f(x) { return [1].includes(x); }",
    ]) {
      assert.match(findings(code, { scope: 'functions' })[0]!.refusal!.reason, /module/);
    }
  });

  it('leaves alone what may throw when it is built', () => {
    assert.equal(
      fixedAlike(inLoop('if (i > 5) log([+1n].length, [1n / 0n].length, JSON.parse("{").a, "a".repeat(-1));')).fixed,
      0,
    );
  });

  it('declares the constant before a hoisted function is called', () => {
    assert.equal(fixedAlike(`${inLoop('log(f(i));')}function f(x) { return [1].includes(x); }`).fixed, 1);
  });

  it('survives a call from an import cycle before the module has run', () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'alloclens-'));
    const code =
      "import './b.mjs'\nexport function f(xs) { return xs.map(g) }\nfunction g(x) {\n  let n = x\n  new Set([1]).forEach((y) => { n += y })\n  return n\n}\n";
    const { text, fixed } = fixAll(code, { fileName: 'a.mjs' });
    try {
      writeFileSync(path.join(folder, 'a.mjs'), text);
      writeFileSync(path.join(folder, 'b.mjs'), "import { f } from './a.mjs'; console.log(f([1, 2]).join());");
      assert.equal(execFileSync(process.execPath, [path.join(folder, 'a.mjs')], { encoding: 'utf8' }), '2,3\n');
    } finally {
      rmSync(folder, { recursive: true });
    }
    assert.equal(fixed, 1);
    assert.deepEqual(findings(text), []);
  });
});
