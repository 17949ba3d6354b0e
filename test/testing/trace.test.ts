import assert from 'node:assert/strict';
import { assertNear, assertSampled, linkedProject } from '../support/project';

const BLOCKS = `
const { trace } = require('alloclens');
const sink = [0, 0, 0, 0, 0].map(() => ({}));
function five() {
  sink[0] = { a: 1 };
  sink[1] = { b: 2 };
  sink[2] = { c: 3 };
  sink[3] = { d: 4, e: 5 };
  sink[4] = {};
}
const rows = (traced) => traced.allocations().fromPwd().groupBy('line', 'class').toArray()
  .sort((a, b) => a.line - b.line).map((row) => [row.lineKnown ? row.line : '?', row.class, row.count, row.objects]);
const failure = (run) => { try { run(); } catch (error) { return error.message; } };
`;

/** Runs `code`, which returns plain data, in a fresh Node with no flags. Its first line is line 15. */
function evaluate(code, { file = 'a.js', args = [], env, timeout } = {}) {
  const project = linkedProject({
    [file]: `${BLOCKS}(async () => {\n${code}\n})().then((result) => console.log(JSON.stringify(result)));`,
  });
  const { stdout, stderr, status } = project.node([...args, file], { env, ...(timeout && { timeout }) });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}
const FIVE_ROWS = [5, 6, 7, 8, 9].map((line) => [line, 'Object', 1, 1]);

describe('trace', () => {
  it('measures five literals as 5 objects and an empty function as 0, 1,000 times out of 1,000', () => {
    const seen = evaluate(
      `const seen = new Set(), empty = () => {};
      for (let i = 0; i < 1000; i++) seen.add(trace(five).objects + ' ' + trace(empty).objects);
      return [...seen];`,
      { timeout: 600000 },
    );
    assert.deepEqual(seen, ['5 0']);
  }).timeout(600000);

  it('gives each its line and class, also once V8 has optimized the block', () => {
    assert.deepEqual(evaluate('return rows(trace(five));'), FIVE_ROWS);
    assert.deepEqual(
      evaluate('for (let i = 0; i < 3e6; i++) five(); return rows(trace(five, { warmup: 1e5 }));'),
      FIVE_ROWS,
    );
  });

  it('follows source maps', () => {
    assert.deepEqual(
      evaluate('return rows(trace(five as () => void));', { file: 'a.ts', args: ['--import=tsx'] }),
      FIVE_ROWS,
    );
  });

  it('names classes', () => {
    const code = `class Cart { constructor(n) {
        this.items = [];
        this.seen = new Set();
        this.pattern = /a/;
        this.label = 'a cart that is called ' + n;
      } }
      return rows(trace(() => new Cart('mine')));`;
    assert.deepEqual(evaluate(code), [
      [16, 'Array', 1, 1],
      [17, 'Set', 1, 2],
      [18, 'RegExp', 1, 1],
      [19, 'String', 1, 1],
      [21, 'Cart', 1, 1],
    ]);
  });

  it('says so where the line cannot be told', () => {
    const code = `const pick = (flag) => {
        if (flag) return { a: 1 };
        return { b: 2 };
      };
      const traced = trace(() => pick(true));
      return [rows(traced), traced.allocations().groupBy('line').toText()];`;
    const [rows, text] = evaluate(code);
    assert.deepEqual(rows, [['?', 'Object', 1, 1]]);
    assert.match(text, /~15 .*\n~ The exact line is unknown/);
  });

  it('loses no object where only one run is recorded', () => {
    const code = `trace(five); let least = Infinity;
      for (let i = 0; i < 300; i++) least = Math.min(least, trace(five, { warmup: 0 }).objects);
      return least;`;
    assert.equal(evaluate(code), 5);
  });

  it('runs the block exactly as often as it is told', () => {
    const code = `return [0, 1, 2, 3, 50].map((warmup) => { let runs = 0; trace(() => void runs++, { warmup }); return runs; });`;
    assert.deepEqual(evaluate(code), [1, 2, 3, 4, 51]);
  });

  it('follows an async block past its awaits', () => {
    const rows = evaluate('return rows(await trace(async () => { await new Promise(setImmediate); five(); }));');
    assert.deepEqual(rows.slice(0, 5), FIVE_ROWS);
  });

  it("passes the block's own error on, refuses to nest, and works afterwards", () => {
    const code = `let runs = 0;
      return [
        failure(() => trace(() => { throw new Error('mine'); })),
        failure(() => trace(() => { if (runs++ === 2) throw new Error('late'); }, { warmup: 2 })),
        await trace(async () => { throw new Error('rejected'); }).catch((error) => error.message),
        failure(() => trace(() => trace(five))),
        failure(() => trace(five, { warmup: -1 })),
        trace(five).objects,
      ];`;
    const [mine, late, rejected, nested, wrong, objects] = evaluate(code);
    assert.deepEqual([mine, late, rejected, objects], ['mine', 'late', 'rejected', 5]);
    assert.match(nested, /cannot be nested/);
    assert.match(wrong, /warmup is a number of runs/);
  });

  it('samples a large block and says so, or refuses it when it could not be foreseen', () => {
    const code = `const large = (n) => () => { for (let i = 0; i < n; i++) sink[0] = { a: i, b: i, c: i, d: i, e: i, f: i, g: i }; };
      const traced = trace(large(2e6));
      return [traced.sampled, traced.objects, traced.allocations().toText(), failure(() => trace(large(1e6), { warmup: 0 }))];`;
    const [sampled, objects, text, refusal] = evaluate(code);
    assert.ok(sampled && text.includes('≈'));
    assertNear(objects, 2e6, 0.15);
    assert.match(refusal, /too much to record exactly/);
  });

  it("refuses under Node's own heap sampler", () => {
    const project = linkedProject({ 'a.js': `${BLOCKS}console.log(failure(() => trace(five)));` });
    assert.match(project.node(['--heap-prof', 'a.js']).stdout, /V8 has one heap sampler/);
  });

  for (const counts of ['counters', 'coverage']) {
    it(`is right under the profiler with ${counts}, whose profile has what comes before and after`, () => {
      const work = 'for (let i = 0; i < 1e5; i++) five();';
      const project = linkedProject({
        'a.js': `${BLOCKS}${work}\nconsole.log(JSON.stringify(rows(trace(five, { warmup: 9 }))));\n${work}`,
      });
      const run = project.profile(['--counts', counts, '--no-inlining', 'a.js']);
      assert.deepEqual(JSON.parse(run.stdout), FIVE_ROWS);
      assertSampled(run.line('a.js', '{ d: 4'), { objects: 2e5 }, 0.15);
      assert.equal(run.line('a.js', '{ d: 4').count, 2e5 + 10);
      assert.match(run.profile.run.warnings.join(), /A matcher or trace\(\) ran/);
    });
  }

  it('lets a suite with matchers be profiled', () => {
    const test = (objects) =>
      `require('alloclens/testing').assertAllocatesUnder(() => ({ x: 1 }), { objects: ${objects} });`;
    const project = linkedProject({ 'passes.js': test(2), 'fails.js': test(1) });
    const statuses = ['passes.js', 'fails.js'].map((file) => project.profile(['--', 'node', '--test', file]).status);
    assert.deepEqual(statuses, [0, 1]);
  });

  it('is right under coverage, and leaves the coverage whole', () => {
    const folder = linkedProject({});
    const code = 'const result = rows(trace(five, { warmup: 30 })); if (!result) throw 1; return result;';
    assert.deepEqual(evaluate(code, { env: { NODE_V8_COVERAGE: folder.path('coverage') } }), FIVE_ROWS);
    const [report] = require('node:fs').readdirSync(folder.path('coverage'));
    const { functions } = JSON.parse(folder.read(`coverage/${report}`)).result.find(({ url }) => url.endsWith('/a.js'));
    const covered = functions.find(({ functionName }) => functionName === 'five');
    assert.deepEqual([covered.isBlockCoverage, covered.ranges[0].count], [true, 31]);
  });
});
