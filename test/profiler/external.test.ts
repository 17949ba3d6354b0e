import assert from 'node:assert/strict';
import { Project } from '../support/project';

const externalOn = (run, file, line) =>
  run.sitesOf(file).reduce((sum, site) => sum + (site.line === line ? (site.externalBytes ?? 0) : 0), 0);

describe('memory outside the heap', () => {
  const HEAD = `const fs = require('node:fs'), zlib = require('node:zlib'), lib = require('lib');
const memory = new ArrayBuffer(800), floats = new Float64Array(memory), bytes = Buffer.alloc(300), text = 'é'.repeat(100);
const { allocUnsafe: take } = Buffer, u8 = Uint8Array, encoder = new TextEncoder(), kinds = { ArrayType: Int16Array };
class Vector extends Float32Array {}
const packed = zlib.gzipSync(bytes), list = Array.from({ length: 100 }, (_, at) => at);`;
  /** The bytes of one evaluation. */
  const CASES = {
    'Buffer.alloc(1000)': 1000,
    'Buffer.allocUnsafe(10)': 10,
    'Buffer.allocUnsafeSlow(500)': 500,
    'Buffer.from(text)': 200,
    "Buffer.from(text, 'latin1').toString('hex')": 100,
    '[...Buffer.from(bytes)]': 300,
    'Buffer.concat([bytes, Buffer.from(text)])': 700,
    'Buffer.concat(...[[bytes, bytes]])': 600,
    'new ArrayBuffer(8)': 8,
    'new SharedArrayBuffer(100)': 100,
    'new Float64Array(100)': 800,
    'new Uint8Array(list)': 100,
    'new Float32Array(floats)': 400,
    'new Uint8Array(new ArrayBuffer(100))': 100,
    'Uint16Array.from(list)': 200,
    'floats.slice(10)': 720,
    'floats.map((value) => value + 1)': 800,
    'floats.toSorted()': 800,
    'memory.slice(100)': 700,
    'Uint8Array.prototype.slice.call(bytes)': 300,
    'new floats.constructor(20)': 160,
    'structuredClone(floats)': 800,
    'take(2000)': 2000,
    'new u8(100)': 100,
    'new kinds.ArrayType(100)': 200,
    'new Vector(100)': 400,
    'encoder.encode(text)': 200,
    "fs.readFileSync('data')": 5000,
    "await fs.promises.readFile('data')": 5000,
    "(await fs.promises.readFile('data')).length": 5000,
    'zlib.gunzipSync(packed)': 300,
    'Buffer.from(lib.randomBytes(900))': 900,
    // Views.
    'new Uint8Array(memory)': 0,
    'new Uint8Array(memory, 8, 400)': 0,
    'Buffer.from(memory)': 0,
    'Buffer.from(floats.buffer, 8)': 0,
    'Buffer.from(memory, 0, 400)': 0,
    'new DataView(memory)': 0,
    'bytes.slice(1)': 0,
    'floats.subarray(1)': 0,
    'Buffer.prototype.slice.call(bytes)': 0,
    'lib.rope.slice(8)': 0,
    'await lib.rope.bytes()': 0,
    // In the heap.
    'new Uint8Array(64)': 0,
    'Buffer.alloc(16)': 0,
    'list.slice(1).map(String)': 0,
    "fs.readFileSync('data', 'utf8')": 0,
    // The library's own line has these.
    'lib.randomBytes(900)': 0,
    'lib.gunzipSync()': 0,
    "await lib.readFile('data')": 0,
  };
  const TURNS = 20;
  let run;
  before(() => {
    const lines = Object.keys(CASES).map((code) => `globalThis.kept = ${code};`);
    run = new Project({
      'a.js': `${HEAD}(async () => { for (let i = 0; i < ${TURNS}; i++) {\n${lines.join('\n')}\n} })();`,
      'node_modules/lib/index.js': `exports.randomBytes = (size) => new Uint8Array(size);
        exports.gunzipSync = () => [new Uint8Array(9000), new Uint8Array(100)][0];
        exports.readFile = async (file) => await require('node:fs').promises.readFile(file);
        const kept = new Uint8Array(9000);
        exports.rope = { slice: (from) => kept.subarray(from), bytes: async () => kept };`,
      data: 'x'.repeat(5000),
    }).profile(['a.js']);
    assert.equal(run.stderr, '');
  });

  Object.entries(CASES).forEach(([code, bytes], at) => {
    it(`is ${bytes} bytes for ${code}`, () => {
      assert.equal(externalOn(run, 'a.js', HEAD.split('\n').length + 1 + at), TURNS * bytes);
    });
  });

  it("is charged once, to a library's line, where that asks for it", () => {
    assert.equal(externalOn(run, 'node_modules/lib/index.js', 1), 2 * TURNS * 900);
  });

  it('is right beyond 32 bits, and over all threads', () => {
    const threads = new Project({
      'a.js': `const { Worker, isMainThread } = require('node:worker_threads');
        for (let i = 0; i < 50; i++) Buffer.allocUnsafeSlow(1e8 + 1);
        if (isMainThread) new Worker(__filename);`,
    }).profile(['a.js']);
    assert.equal(externalOn(threads, 'a.js', 2), 100 * (1e8 + 1));
  });

  it('leaves messages, stacks and results as they are', () => {
    const attempts = [
      "Buffer.from('a').missing()",
      'new Uint8Array(100).missing()',
      'new Uint8Array(100).slice(1).missing.more',
      '"abc".slice(1).missing()',
      '[1, 2].map(Number).missing()',
      '(0, Buffer.alloc)(100).missing()',
      'Buffer.alloc(-1)',
      'new Uint8Array(-100)',
      'Buffer.from()',
      'Buffer.from((1, "ab")).length',
      '{ const [first] = ({ digest: () => 1 }).digest(); }',
      '{ const hash = { digest: () => 1 }; try { for (const part of hash.digest()); } catch (error) { return error.message; } }',
      '{ const list = [{ map: () => 1 }]; list[0].map().missing(); }',
      'new new Uint8Array(100).constructor(3).length',
      '({ digest() { return arguments.length; } }).digest()',
      'new Uint8Array(new Proxy([1], {})).length',
    ];
    const show = (code) =>
      `try { console.log((() => ${code})()); } catch (error) { console.log(error.message, error.stack.match(/a\\.js:\\d+:\\d+/)[0]); }`;
    const project = new Project({ 'a.js': attempts.map(show).join('\n') });
    const plain = project.node(['a.js']).stdout;
    assert.equal(plain.split('\n').length, attempts.length + 1);
    assert.equal(project.profile(['a.js']).stdout, plain);
  });
});

describe('memory outside the heap in reports', () => {
  const program = (turns) => `const chunk = Buffer.alloc(1000);
let all = Buffer.alloc(0);
for (let i = 0; i < ${turns}; i++) {
  all = Buffer.concat([all, chunk]);
}
for (let i = 0; i < 1e5; i++) globalThis.kept = { i };
`;
  const record = (turns, ...flags) => {
    const project = new Project({ 'a.js': program(turns) });
    project.profile([...flags, 'a.js']);
    return project;
  };
  let base;
  before(() => (base = record(500)));

  it('ranks its line first, beside bytes that keep their meaning', () => {
    const [row] = JSON.parse(base.cli(['report', base.out, '--format', 'json']).stdout);
    assert.deepEqual([row.line, row.externalBytes, row.bytes < 1e6], [4, (1000 * 500 * 501) / 2, true]);
    assert.match(row.why, /`Buffer.concat` copies/);
    const { stderr } = base.cli(['profile', 'a.js']);
    assert.match(stderr, /125 MB more outside the heap[^]*source\n.* 125 MB .*a\.js:4 +Buffer +all = Buffer\.concat/);
    assert.match(stderr, /a\.js:4:9 +9\d% +accumulator-copy/);
  });

  it('fails a diff, which names the line', () => {
    const { status, stdout } = base.cli(['diff', base.out, record(600).out]);
    assert.equal(status, 1);
    assert.match(
      stdout,
      /Outside the heap: 125 MB before, 180 MB after[^]*\+55 MB .*a\.js:4 +Buffer, outside the heap/,
    );
    assert.equal(base.cli(['diff', base.out, record(500).out]).status, 0);
  });

  it('has a budget of its own', () => {
    const check = (project, budget) => {
      project.write('alloclens.config.json', JSON.stringify({ budgets: [budget] }));
      return JSON.parse(project.cli(['check', project.out, '--format', 'json']).stdout).budgets[0].status;
    };
    const external = { figure: 'externalBytes', fail: '100 MB' };
    assert.deepEqual([check(base, { fail: '100 MB' }), check(base, external)], ['ok', 'fail']);
    assert.equal(check(record(500, '--counts=coverage'), external), 'unmeasured');
  });

  it('is unknown under coverage, and then not compared', () => {
    const covered = record(500, '--counts=coverage');
    assert.match(covered.saved().profile.run.warnings.join(), /a\.js:4, is not measured/);
    assert.equal(
      JSON.parse(covered.cli(['report', covered.out, '--format', 'json']).stdout)[0].externalBytes,
      undefined,
    );
    const { status, stdout } = covered.cli(['diff', covered.out, base.out, '--max-increase', '50%']);
    assert.ok(status === 0 && stdout.includes('Only one of the profiles measured memory outside the heap'), stdout);
  });
});
