import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { libraryCalls } from '../../src/report/callees';
import { totalBytes } from '../../src/report/rows';
import { assertSampled, Project, ROOT } from '../support/project';
import { temporaryFolder } from '../support/system';

const ROUNDS = 4000;
const TURNS = 500;
const CALLS = ROUNDS * TURNS;

/** V8 usually optimizes on another thread, so a busy machine would decide how long the objects are still made. */
const AT_ONCE = '--node-arg=--no-concurrent-recompilation';

const RUN = `
const works = [work];
for (let round = 0; round < ${ROUNDS}; round++) works[0]();`;

const SHAPES = `
function stays(i) {
  return { a: i, b: i, c: i }; // STAYS
}
function goes(i) {
  return { a: i, b: i, c: i }; // GOES
}
function wrapped(i) {
  return stays(i + 1); // calls stays
}
`;
const WORK = `
const kept = [null];
function work() {
  let sum = 0;
  for (let i = 0; i < ${TURNS}; i++) {
    sum ^= goes(i).a; // calls goes
    kept[0] = wrapped(i); // calls wrapped
  }
  return sum;
}${RUN}`;
const LIBRARY = 'node_modules/shapes/index.js';
const COMMONJS = {
  [LIBRARY]: `${SHAPES}module.exports = { goes, wrapped };`,
  'a.js': `const { goes, wrapped } = require('shapes');${WORK}`,
};

function assertToldApart({ line, profile }, library) {
  const [stays, goes] = ['STAYS', 'GOES'].map((marker) => line(library, marker));
  const claims = ({ sites }) => sites.filter(({ count }) => count > 0).map((site) => [site.count, site.optimizedAway]);
  assert.deepEqual([claims(stays), claims(goes)], [[[CALLS, false]], [[CALLS, true]]]);
  assertSampled(stays, { bytes: 48 * CALLS });
  assertSampled({ ...stays, bytes: totalBytes(profile) }, { bytes: 48 * CALLS }, 0.15);
}

describe('with inlining on', () => {
  describe("a package's functions that V8 inlined into the user's", () => {
    let project, run;
    before(() => (run = (project = new Project(COMMONJS)).profile([AT_ONCE, 'a.js'])));

    it('have their objects on their own lines, and one that V8 removed is optimized away', () => {
      assertToldApart(run, LIBRARY);
      assert.equal(run.profile.run.inlining, true);
    });

    it('are in the call tree, which adds up to the sites', () => {
      const { calls, functions } = run.profile;
      const stackOf = (call) => (call ? [...stackOf(calls[call.parent]), functions[call.function].name] : []);
      const heaviest = calls.reduce((most, call) => (call.bytes > most.bytes ? call : most));
      assert.deepEqual(stackOf(heaviest).slice(-3), ['work', 'wrapped', 'stays']);
      assert.equal(
        calls.reduce((sum, { bytes }) => sum + bytes, 0),
        totalBytes(run.profile),
      );
    });

    it("are charged to the user's line that calls them", () => {
      const [{ line, bytes }] = libraryCalls(run.profile);
      assert.match(project.read('a.js').split('\n')[line - 1], /calls wrapped/);
      assertSampled({ bytes, interval: run.profile.run.samplingInterval }, { bytes: 48 * CALLS });
    });

    it('are all made with --no-inlining, and diff says that the profiles differ in that', () => {
      const other = new Project(COMMONJS);
      const { line, profile } = other.profile([AT_ONCE, '--no-inlining', 'a.js']);
      assert.equal(profile.run.inlining, false);
      assertSampled(line(LIBRARY, 'GOES'), { bytes: 48 * CALLS });
      const diff = (...files) => project.cli(['diff', ...files]).stdout;
      assert.match(diff(project.out, other.out), /later profile was recorded with inlining off/);
      assert.match(diff(path.join(ROOT, 'test/cli/fixtures/profile-v1.json'), project.out), /earlier profile was/);
      const same = project.cli(['diff', project.out, project.out]);
      assert.equal(same.status, 0, same.stderr);
      assert.doesNotMatch(same.stdout, /inlining/);
    });

    it('keep their counts under coverage, and diff says that the counts came another way', () => {
      const other = new Project(COMMONJS);
      const { line } = other.profile([AT_ONCE, '--counts', 'coverage', 'a.js']);
      assert.equal(line(LIBRARY, 'STAYS').count, CALLS);
      assertSampled(line(LIBRARY, 'STAYS'), { bytes: 48 * CALLS });
      assert.match(project.cli(['diff', project.out, other.out]).stdout, /from counters and the later from coverage/);
    });
  });

  for (const extension of ['mjs', 'ts']) {
    it(`the same holds across .${extension} files`, () => {
      const project = new Project({
        [`shapes.${extension}`]: `${SHAPES}export { goes, wrapped };`,
        [`a.${extension}`]: `import { goes, wrapped } from './shapes.${extension}';${WORK}`,
      });
      assertToldApart(project.profile([AT_ONCE, `a.${extension}`]), `shapes.${extension}`);
    });
  }

  it('the same holds in a worker, while other threads start', () => {
    const main = `const { Worker } = require('node:worker_threads');
      new Worker('./a.js').on('exit', () => new Worker('for (let i = 0; i < 1e8; i++);', { eval: true }));`;
    assertToldApart(new Project({ ...COMMONJS, 'main.js': main }).profile([AT_ONCE, 'main.js']), LIBRARY);
  });

  it('the same holds where V8 can write no log, as the temporary folder has a space', () => {
    const project = new Project(COMMONJS);
    const folder = path.join(project.tmp, 'a b');
    fs.mkdirSync(folder);
    assertToldApart(project.profile([AT_ONCE, 'a.js'], { env: temporaryFolder(folder) }), LIBRARY);
  });

  it('vectors that only feed a sum cost nothing, and the one real hotspot leads', () => {
    const text = `
      class Vec {
        constructor(x, y) { this.x = x; this.y = y; }
        add(other) { return new Vec(this.x + other.x, this.y + other.y); } // ADD
        scale(by) { return new Vec(this.x * by, this.y * by); } // SCALE
        dot(other) { return this.x * other.x + this.y * other.y; }
      }
      const wind = new Vec(0.5, 1.5), log = new Array(1024).fill(null);
      function work() {
        let total = 0.5;
        for (let i = 0; i < ${TURNS}; i++) {
          total += wind.scale(i + 0.5).add(wind).dot(wind);
          if (i % 2 === 0) log[i & 1023] = [i, i, i, i, i, i, i, i]; // HOT
        }
        return total;
      }${RUN}`;
    const { line, profile } = new Project({ 'a.js': text }).profile([AT_ONCE, 'a.js']);
    assertSampled(line('a.js', 'HOT'), { bytes: (112 * CALLS) / 2 });
    assertSampled({ ...line('a.js', 'HOT'), bytes: totalBytes(profile) }, { bytes: (112 * CALLS) / 2 }, 0.15);
    for (const marker of ['ADD', 'SCALE']) {
      const made = line('a.js', marker).sites.find(({ kind }) => kind === 'new');
      assert.deepEqual([made.count, made.optimizedAway], [CALLS, true]);
    }
  });

  it('a ring buffer gets none of the growth of an array that is filled in another loop', () => {
    const text = `const ring = new Array(1024).fill(null);
      let at = 0;
      function keep(value) {
        ring[at++ & 1023] = value; // RING
      }
      function fill(length) {
        const list = [];
        for (let i = 0; i < length; i++) list.push(i); // PUSH
        return list;
      }
      const row = (i) => ({ i }); // ROW
      for (let i = 0; i < 3e6; i++) keep(row(i));
      for (let i = 0; i < 2e5; i++) keep(fill(20));`;
    const { line } = new Project({ 'a.js': text }).profile([AT_ONCE, 'a.js']);
    assertSampled(line('a.js', 'PUSH'), { bytes: 2e5 * (152 + 360) });
    assertSampled(line('a.js', 'ROW'), { objects: 3e6 });
    assert.ok(line('a.js', 'RING').bytes < 3e6, String(line('a.js', 'RING').bytes));
  });

  it('an inlined function that leaks has the retained bytes, and its twin has none', () => {
    const project = new Project({
      'rows.js': `exports.row = (i) => ({ a: i, b: i, c: i, d: i }); // LEAKS
        exports.junk = (i) => ({ a: i, b: i, c: i, d: i }); // JUNK`,
      'a.js': `const { row, junk } = require('./rows');
        globalThis.rows = new Array(${CALLS}).fill(null);
        let at = 0;
        function work() { for (let i = 0; i < ${TURNS}; i++) (rows[at++] = row(i)), (rows.last = junk(i)); }${RUN}`,
    });
    const { line } = project.profile([AT_ONCE, '--retained', 'a.js']);
    const [leak, junk] = ['LEAKS', 'JUNK'].map((marker) => line('rows.js', marker));
    assertSampled(leak, { retainedBytes: 56 * CALLS }, 0.1);
    assert.ok(junk.count >= CALLS, String(junk.count));
    assert.ok(junk.retainedBytes < 0.01 * leak.retainedBytes);
  });
});
