import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fixAll } from '../../src/analysis';
import { Project } from '../support/project';
import { fixedAlike, inLoop, output } from './programs';

// «…» marks a value, and ^ the place where a careless fix would declare it. Each program is shown to break that way.
const TRAPS = {
  'a module array that is changed': `const BASE = [1];^${inLoop('log(«[...BASE]».length); BASE.push(i);')}`,
  'a module array changed through a function': `const BASE = [1]; const grow = (a) => a.push(1);^${inLoop('log(«new Set(BASE)».size, «BASE.join()»); grow(BASE); BASE[0] = i + 7;')}`,
  'a module array changed through a holder': `const BASE = [1]; const box = { BASE };^${inLoop('log(«BASE.join()»); box.BASE.push(i);')}`,
  'a nested part of a frozen module array': `const BASE = Object.freeze([[1]]);^${inLoop('log(«JSON.stringify(BASE)»); BASE[0].push(i);')}`,
  'a module array changed under a local name': `const BASE = [1];^${inLoop('const all = BASE;\nlog(«new Set(BASE)».size, new Set(all).size); BASE.push(i + 5);')}`,
  'a module property that is changed': `const LIMITS = { max: 1 };^${inLoop('log(«[LIMITS.max]»[0]); LIMITS.max++;')}`,
  'a module getter': `let n = 0; const CLOCK = { get now() { return n++; } };^${inLoop('log(«[CLOCK.now]»[0]);')}`,
  'a reassigned binding': `let mode = 'a';^${inLoop("log(«`${mode}!`»); mode += 'b';")}`,
  'a reassigned function': `function f() { return 1; }^${inLoop('log(«[f]».map((g) => g())); f = () => 2;')}`,
  'a function replaced from a block': `function f() { return 1; }^function g() { return «[f]».map((h) => h()); } log(g()); { function f() { return 2; } } log(g());`,
  'a var that is read before it is set': `function f() { return «[SIZE]»[0]; } log(f()); var SIZE = 1;^log(f());`,
  'a later const': `^function f() { return «[SIZE]»[0]; } const SIZE = 1; log(f());`,
  'a call in the same declaration': `function f() { return «[SIZE]»[0]; } const SIZE = 1, FIRST = f();^log(FIRST);`,
  'an object that becomes another string': `let n = 0; const TAG = { toString: () => String(n++) };^${inLoop('log(«`<${TAG}>`»);')}`,
  'a method that gets the table as this': `function bump() { return ++this.n; }^${inLoop('log(«{ n: 1, bump }».bump());')}`,
  'a toString that gets the table as this': `function bump() { return ++this.n; }^${inLoop('log(`${«{ n: 1, toString: bump }»}`);')}`,
  'a one-shot iterator': `const IDS = [1, 2].values();^${inLoop('log(«new Set(IDS)».size);')}`,
  'a function that changes its parameter': `^function add(list) { return list.push(1); }${inLoop('log(add(«[1]»));')}`,
  'a function that changes its rest parameter': `^function add(...all) { return all[1].push(1); }${inLoop('log(add(0, «[1]»));')}`,
  'a function that reads arguments': `^function add(list) { return arguments[0].push(1); }${inLoop('log(add(«[1]»));')}`,
  'a function that is replaced': `^let size = (a) => a.length; size = (a) => a.push(1);${inLoop('log(size(«[1]»));')}`,
  'a spread before the argument': `^function f(a, b, c) { return c.push(1); }${inLoop('log(f(...[i, i], «[1]»));')}`,
  'a function that hands its parameter back': `^const same = (a) => a;${inLoop('log(same(«[1]»).push(1));')}`,
  'a function with eval': `^function f(a) { return eval('a.push(1)'); }${inLoop('log(f(«[1]»));')}`,
  'a result that is compared': `^function f() { return «[1]»; } const FIRST = f(); log(f() === FIRST);`,
  'a result of a generator': `^function* f() { return «[1]»; }${inLoop('log(f().next().value.push(1));')}`,
  'a result of a function passed on': `^function f() { return «[1]»; } log([1, 2].map(f).map((a) => a.push(1)));`,
  'an outer variable': `^let last;${inLoop('const before = last; last = «[1]»; log(before === last);')}`,
  'a wrapping array': `^${inLoop('const a = «[1]»; log([a, i][0].push(1));')}`,
  'a parsed value': `^${inLoop('log(«JSON.parse(\'{"a":[]}\')».a.push(1));')}`,
  'a split that is sorted': `^${inLoop("const a = «'b,a'.split(',')»; log(a[0]); a.sort();")}`,
  'a pattern that does not compile': `^${inLoop("if (i > 5) log(«new RegExp('(')».test(i));")}`,
  'a constructed g regex': `^${inLoop("log(«new RegExp('a', 'g')».test('a'));")}`,
  'flags from a variable': `const FLAGS = String('g');^${inLoop("log(«new RegExp('a', FLAGS)».test('a'));")}`,
  'the last match': `^${inLoop("/(\\d)/.test(i); log(«'a b'.replace(/ /, '')», RegExp.$1);")}`,
  'a missing constructor': `^${inLoop('if (Intl.DurationFormat && i > 5) log(«new Intl.DurationFormat(1, null)».format({}));')}`,
  'a streaming decoder': `^${inLoop('log(«new TextDecoder()».decode(Uint8Array.of(0xe2), { stream: true }));')}`,
  'a loop that runs zero times': `function f(p) { ^for (const x of []) log(«new RegExp(p)».test(x)); } f('('); log(1);`,
  'a parameter that is an iterator': `function f(ids) { ^${inLoop('log(«new Set(ids)».size);')} } f([1].values());`,
  'a list changed under another name': `function f(a, b) { ^${inLoop('log(«new Set(a)».size); b.push(i + 5);')} } const l = [1]; f(l, l);`,
  'a local set by a closure': `function f(n) { const up = () => n++; ^${inLoop('log(«[n]»[0]); up();')} } f(1);`,
  'a parameter set through arguments': `function f(n) { ^${inLoop('log(«[n]»[0]); arguments[0]++;')} } f(1);`,
  'a local declared after the loop': `function f() { ^for (const x of []) log(«[n]»[0]); const n = 1; } f(); log(1);`,
  'an outer const that is not set yet': `f([]); const n = Date.now(); log(1); function f(xs) { ^for (const x of xs) log(«[n, xs]»[0]); }`,
  'a const of another case': `function f(k) { switch (k) { case 0: const n = k; case 1: { ^for (const x of []) log(«[n]»[0]); } } } f(1); log(1);`,
  'a var in the loop': `function f() { ^${inLoop('log(«[n]»[0]); var n = 1;')} } f();`,
  'a callback that runs later': `function f(n) { let run; const lazy = { map: (g) => (run = g) }; ^lazy.map(() => «[n]»[0]); n++; log(run()); } f(1);`,
};

describe('traps', () => {
  for (const [name, marked] of Object.entries(TRAPS)) {
    it(`keeps the output with ${name}`, () => {
      const code = marked.replace(/[«»^]/g, '');
      const value = /«(.*?)»/.exec(marked)![1];
      const careless = marked.replace(/«.*?»/, 'CARELESS').replace('^', () => `const CARELESS = ${value};`);
      assert.doesNotMatch(output(code).join(), /threw/);
      assert.notDeepEqual(output(careless.replace(/[«»]/g, '')), output(code));
      fixedAlike(code, { scope: 'functions' });
    });
  }

  const run = (files, fixed) => {
    const project = new Project({
      ...files,
      [fixed]: fixAll(files[fixed], { fileName: fixed, scope: 'functions' }).text,
    });
    return execFileSync(process.execPath, [project.path(fixed)], { encoding: 'utf8' });
  };

  it('sees a change of time zone', () => {
    const code = `for (const zone of ['UTC', 'Asia/Tokyo']) {
      process.env.TZ = zone;
      console.log(new Intl.DateTimeFormat('en', { hour: '2-digit', hourCycle: 'h23' }).format(0));
    }`;
    assert.equal(run({ 'a.cjs': code }, 'a.cjs'), '00\n09\n');
  });

  it('sees what another module changes', () => {
    const files = {
      'a.mjs': `import { MODE, next } from './b.mjs';
        export const LIST = [1];
        for (let i = 0; i < 2; i++) { console.log([MODE][0], [...LIST].length); next(); }`,
      'b.mjs': "import { LIST } from './a.mjs'; export let MODE = 0; export const next = () => LIST.push(MODE++);",
    };
    assert.equal(run(files, 'a.mjs'), '0 1\n1 2\n');
  });

  it('keeps a formatter that a cycle of imports uses before the module has run', () => {
    const code = `import './b.mjs';
      export function f(xs) { return xs.map((x) => x.toLocaleString('en-US', { style: 'percent' })); }`;
    assert.match(fixAll(code, { fileName: 'a.mjs', scope: 'functions' }).text, /new Intl\.NumberFormat/);
    const files = { 'a.mjs': code, 'b.mjs': "import { f } from './a.mjs'; console.log(f([1, 2]).join());" };
    assert.equal(run(files, 'a.mjs'), '100%,200%\n');
  });

  it('survives a cycle of require calls', () => {
    const files = {
      'a.cjs':
        "exports.f = f;\nrequire('./b.cjs');\nvar SIZE = 1;\nfunction f() { return [SIZE].join() + new Set([1]).size; }",
      'b.cjs': "console.log(require('./a.cjs').f());",
    };
    assert.equal(run(files, 'a.cjs'), '1\n');
  });

  it('keeps apart the constants of scripts that share a global scope', () => {
    const fixed = (fileName, n) => fixAll(`for (const x of 'ab') log(/todo${n}/.test(x));`, { fileName }).text;
    const page = fixed('menu.js', 1) + fixed('cart/index.js', 2) + fixed('form/index.js', 3);
    assert.equal(page.match(/ = \/todo\d\//g)?.length, 3, page);
    assert.deepEqual(output(page), Array(6).fill('false'));
  });

  it("does not trust a page script's globals", () => {
    const code = `var window = this, BASE = [1];\n${inLoop('log([...BASE].length); window.BASE.push(i);')}`;
    assert.equal(fixedAlike(code, { fileName: 'page.js' }).fixed, 0);
  });
});
