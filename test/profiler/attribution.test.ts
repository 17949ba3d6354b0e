import assert from 'node:assert/strict';
import { assertSampled, NO_JIT, Project } from '../support/project';

const TURNS = 400_000;

/** Profiles `body`, run TURNS times in a loop. */
function profileLoop(setup, body, flags = []) {
  const text = `const kept = new Array(8).fill(null);\n${setup}
function work() {
  let sum = 0;
  for (let i = 0; i < ${TURNS}; i++) {\n${body}\n}
  return sum;
}
work();`;
  const { line, profile } = new Project({ 'main.js': text }).profile([...flags, 'main.js']);
  const total = profile.files.flatMap(({ sites }) => sites).reduce((sum, site) => sum + site.bytes, 0);
  return { line: (marker) => line('main.js', marker), total };
}

function classOf({ sites }) {
  return sites.reduce((heaviest, site) => (site.bytes > heaviest.bytes ? site : heaviest)).class;
}

describe('attribution', () => {
  for (const [tier, flags] of [
    ['optimized', []],
    ['interpreted', NO_JIT],
  ]) {
    describe(`in ${tier} code`, () => {
      const MAKERS = [
        ['kept[0] = { a: i, b: i, c: i, d: i, e: i };', 'Object', 1],
        ['if (i % 2) kept[1] = [i, i, i, i, i, i, i, i, i, i];', 'Array', 1],
        ['kept[2] = () => kept;', 'Function', 1],
        ['if (i % 2) kept[3] = /a+/;', 'RegExp', 0.5],
        ['kept[4] = new Point(i);', 'Point', 1],
        ['kept[5] = new Set();', 'Set', 2],
        ['kept[6] = text.slice(1 + (i & 3));', 'String', 1],
        ['kept[7] = i + 0.5;', 'Number', 1],
      ];
      const FREE = ['sum = (sum + i * 3) & 255;', 'total.millis += request.millis;', 'sum ^= text.charCodeAt(i & 7);'];
      let run;
      before(() => {
        const setup = `const text = 'a text that is too long to be copied';
          const total = { millis: 0 }, request = { millis: 2 };
          class Point { constructor(x) { this.x = this.y = x; } }`;
        run = profileLoop(setup, [...MAKERS.map(([code]) => code), ...FREE].join('\n'), flags);
      });

      for (const [code, made, objects] of MAKERS) {
        it(`gives ${made} objects to ${code}`, () => {
          const line = run.line(code);
          assert.equal(classOf(line), made);
          assertSampled(line, { objects: objects * TURNS }, 0.15);
          assert.equal(line.isOptimizedAway, false);
        });
      }

      it('gives next to nothing to lines that allocate nothing', () => {
        // Compiling the function is charged to it, and is some kilobytes.
        for (const code of FREE)
          assert.ok(run.line(code).bytes < run.total / 1000, `${code} has ${run.line(code).bytes}`);
      });
    });
  }

  it('tells a removed object from a kept one of the same size', () => {
    const body =
      'kept[0] = { a: i, b: i };\nfor (let j = 0; j < 20; j++) { const local = { a: i, b: j }; sum ^= local.a + local.b; }';
    const { line } = profileLoop('', body);
    assertSampled(line('kept[0]'), { objects: TURNS }, 0.15);
    assert.deepEqual([line('kept[0]').isOptimizedAway, line('const local').isOptimizedAway], [false, true]);
  });

  it('calls nothing removed where the samples cannot tell which of two objects was', () => {
    const body = `{ const keyed = { a: i, b: i }; sum ^= keyed[i % 2 ? 'a' : 'b'] ^ keyed[names[i % 6]]; }
      for (let j = 0; j < 20; j++) { const local = { a: i, b: j }; sum ^= local.a + local.b; }`;
    const { line } = profileLoop(`const names = [...'abcdef'];`, body);
    assert.deepEqual([line('const keyed').count, line('const keyed').isOptimizedAway], [TURNS, false]);
  });

  it('puts the copying of a joined key on the line that looks it up', () => {
    const body =
      'const key = `${names[i & 1]} and a long tail`;\nconst total = totals.get(key);\ntotal.millis += i & 1;';
    const setup = `const names = ['first', 'other'];
      const totals = new Map(names.map((name) => [name + ' and a long tail', { millis: 0 }]));`;
    const { line, total } = profileLoop(setup, body);
    assert.equal(classOf(line('totals.get')), 'String');
    assertSampled(line('totals.get'), { objects: TURNS }, 0.15);
    assert.ok(line('total.millis').bytes < total / 100);
  });

  it('names instances of derived classes, where V8 makes them', () => {
    const setup = `class Base { constructor() { this.a = 1; } }
      class Derived extends Base { constructor() {
        super(); // SUPER
        this.b = 2;
      } }
      class Bare extends Base {}`;
    const { line } = profileLoop(setup, 'kept[0] = new Derived();\nkept[1] = new Bare();');
    assert.equal(line('new Derived').count, TURNS);
    for (const [marker, made] of [
      ['SUPER', 'Derived'],
      ['class Bare', 'Bare'],
    ]) {
      assert.equal(classOf(line(marker)), made);
      assertSampled(line(marker), { objects: TURNS }, 0.15);
    }
  });

  it('puts growth on the store that finds the object full', () => {
    const stores = [...'abcdef'].map((name) => `made.${name} = i;`);
    const { line } = profileLoop('', ['const made = {};', ...stores, 'kept[0] = made;'].join('\n'), NO_JIT);
    assertSampled(line('made.e'), { objects: TURNS }, 0.15);
  });

  it('gives an await its continuation, and an async function its promise', () => {
    const text = `const ready = Promise.resolve(1);
      async function step() {
        await ready; // WAITS
      }
      (async () => { for (let i = 0; i < 100000; i++) await step(); })();`;
    const { line } = new Project({ 'main.js': text }).profile([...NO_JIT, 'main.js']);
    assert.equal(classOf(line('main.js', 'WAITS')), 'Promise');
    assertSampled(line('main.js', 'WAITS'), { bytes: 200 * 100_000 }, 0.15);
    assert.ok(line('main.js', 'function step').objects > 2 * 100_000);
  });
});
