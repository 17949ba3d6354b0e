import assert from 'node:assert/strict';
import fs from 'node:fs';
import vm from 'node:vm';
import { encodeEntry } from '../../src/profiler/agent/counting/entry';
import * as probes from '../../src/profiler/agent/counting/probes';
import { countScripts } from '../../src/profiler/attribution/counts';
import { mergeRecordings } from '../../src/profiler/attribution/merge';
import { CountedText, readBack } from '../../src/profiler/counters/read-back';
import { rewrite } from '../../src/profiler/counters/rewrite';
import { assertChurned, CHURN, Project } from '../support/project';

const LIBRARY = `${CHURN}module.exports = churn;\n`;

/** The source of each file's counts. */
function sourcesOf({ profile }, project, ...files) {
  return files.map(
    (file) => profile.files.find(({ path }) => path === project.path(file)).counts ?? profile.run.counts,
  );
}

describe('counters', () => {
  it('count CommonJS, ES modules, dependencies and workers', () => {
    const project = new Project({
      'node_modules/dep/index.js': LIBRARY,
      'b.mjs': `export ${CHURN.trim()}`,
      'a.mjs': `
        import { isMainThread, Worker } from 'node:worker_threads';
        import dep from 'dep';
        import { churn } from './b.mjs';
        dep(100000);
        churn(50000);
        (await import('./b.mjs?again')).churn(50000);
        if (isMainThread) new Worker(new URL(import.meta.url));`,
    });
    const run = project.profile(['a.mjs']);
    for (const file of ['b.mjs', 'node_modules/dep/index.js']) assertChurned(run, file, 200000);
    assert.deepEqual(sourcesOf(run, project, 'b.mjs', 'node_modules/dep/index.js'), ['counters', 'counters']);
  });

  for (const [name, args] of Object.entries({ 'the built-in loader': [], tsx: ['--node-arg=--import=tsx'] })) {
    it(`count TypeScript from ${name}`, () => {
      const text = `${CHURN.replace('(n)', '(n: number)')}churn(100000);`;
      const project = new Project({ 'a.mts': text }, { packages: true });
      const run = project.profile([...args, 'a.mts']);
      assertChurned(run, 'a.mts', 100000);
      assert.deepEqual(sourcesOf(run, project, 'a.mts'), ['counters']);
    });
  }

  it('keep apart two files with one text, and add up one that is loaded again and again', () => {
    const run = new Project({
      'b.js': LIBRARY,
      'c.js': LIBRARY,
      'a.js': `
        require('./b')(100000);
        for (let i = 0; i < 300; i++) {
          require('./c')(1000);
          delete require.cache[require.resolve('./c')];
          module.children.length = 0;
          if (i % 100 === 0) gc();
        }`,
    }).profile(['--node-arg=--expose-gc', 'a.js']);
    assertChurned(run, 'b.js', 100000);
    assertChurned(run, 'c.js', 300000);
  });

  it('go on past 2^32', () => {
    const { line } = new Project({
      'a.js': `
        const wait = new Int32Array(new SharedArrayBuffer(4));
        function make() { return {}; } // made
        make();
        // Another context's toString shows the counter.
        const text = require('node:vm').runInNewContext('Function.prototype.toString').call(make);
        const [, name, cell] = /([$\\w]+)\\[(\\d+)/.exec(text);
        const cells = eval(name);
        for (let i = 0; i < 3; i++) { cells[cell] += 2 ** 31; Atomics.wait(wait, 0, 0, 900); }`,
    }).profile(['a.js']);
    assert.equal(line('a.js', '// made').sites.find(({ kind }) => kind === 'object').count, 3 * 2 ** 31 + 1);
  });

  it('leave to coverage a file that cannot be rewritten, or that a runner compiles', () => {
    const project = new Project({
      'with.js': `${LIBRARY}with (Math) max();`,
      'both.js': LIBRARY,
      'run.js': LIBRARY,
      'a.js': `
        require('./both')(100000);
        require('./with')(100000);
        for (const file of ['./run', './both'].map((name) => require.resolve(name))) {
          const own = {};
          require('node:vm').compileFunction(require('node:fs').readFileSync(file, 'utf8'), ['module'], { filename: file })(own);
          own.exports(100000);
        }
        globalThis.kept = [];`,
    });
    const run = project.profile(['a.js']);
    assertChurned(run, 'with.js', 100000);
    assertChurned(run, 'run.js', 100000);
    assertChurned(run, 'both.js', 200000);
    assert.deepEqual(sourcesOf(run, project, 'a.js', 'with.js', 'run.js'), ['counters', 'coverage', 'coverage']);
  });

  it('leave to coverage the CommonJS that a hook supplies', () => {
    const project = new Project({
      'b.cjs': LIBRARY,
      'hooks.mjs': `import { readFileSync } from 'node:fs';
        export const load = (url, context, next) =>
          url.endsWith('b.cjs') ? { format: 'commonjs', source: readFileSync(new URL(url)), shortCircuit: true } : next(url, context);`,
      'a.mjs': `(await import('node:module')).register('./hooks.mjs', import.meta.url); (await import('./b.cjs')).default(100000);`,
    });
    assertChurned(project.profile(['a.mjs']), 'b.cjs', 100000);
  });

  it('are exact where coverage has only a bound', () => {
    const project = new Project({
      'a.js': `
        function f(given,
          list = [], // default
        ) {
          given ??= {}; // assigned
          return given.missing?.concat([list]); // optional
        }
        for (let i = 0; i < 1000; i++) f(i % 2 ? undefined : { missing: i % 10 ? undefined : [] }, i % 4 ? i : undefined);`,
    });
    const { line } = project.profile(['a.js']);
    const figures = ['default', 'assigned', 'optional'].map((marker) => line('a.js', `// ${marker}`));
    assert.deepEqual(
      figures.map(({ count, exact }) => [count, exact]),
      [
        [250, true],
        [500, true],
        [200, true],
      ],
    );
  });
});

describe('probes', () => {
  /** Runs `text` once for each of `inputs`, as if in threads, and gives the evaluation of each call by its text. */
  function evaluations(text, ...inputs) {
    const rewritten = rewrite(text, '$allens00000000');
    const counted = new CountedText('key', encodeEntry(rewritten));
    const recordings = inputs.map((input) => {
      const cells = new Int32Array(rewritten.head.cells);
      const nothing = () => undefined;
      const $allens = { ...probes, keep: nothing, Function: nothing, unique: nothing };
      vm.runInNewContext(rewritten.text, { input, $allens, $allens00000000: cells });
      const saved = {
        scripts: [],
        frames: [],
        buckets: [],
        calls: [],
        counted: [{ id: '1', url: 'a', key: 'key', cells: [...cells] }],
      };
      return readBack(saved, () => counted);
    });
    const [{ flows }] = countScripts(mergeRecordings(recordings).scripts, { unreadable: assert.fail });
    const all = flows.flatMap((flow) => flow.evaluations);
    return (call) => all.find(({ node }) => text.slice(node.start, node.end) === call);
  }

  it('measure the lengths of new arrays, over all threads', () => {
    const at = evaluations(
      'for (const n of input) [new Array(n), Array(n + ""), new Array(3)];',
      [10, 20],
      [5, 100, 15],
    );
    assert.deepEqual(at('new Array(n)').lengths, { mean: 30, least: 5, most: 100 });
    assert.deepEqual([at('Array(n + "")').lengths, at('new Array(3)').lengths], [undefined, undefined]);
  });

  it('count the calls of replace that change something, link by link', () => {
    const text =
      'for (const s of input) [s.replace("a", "x").replaceAll("b", "").replace("q", "r"), input[0].replace("a", "")];';
    const at = evaluations(text, ['a', 'ab', 'b', 'bb', 'c']);
    const calls = ['s.replace("a", "x")', '.replaceAll("b", "")', '.replace("q", "r")'];
    assert.deepEqual(
      calls.map((_, link) => at(calls.slice(0, link + 1).join('')).changed),
      [2, 3, 0],
    );
    assert.equal(at('input[0].replace("a", "")').changed, undefined);
  });
});

describe('beside a coverage tool', () => {
  const FILES = {
    'lib.js': `${LIBRARY}function unused(a) { return a ? [] : {}; }\nif (!module) unused();\n`,
    'a.js': `
      const { isMainThread, Worker } = require('node:worker_threads');
      require('./lib')(50000);
      require('node:v8').takeCoverage();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
      require('./lib')(50000);
      if (isMainThread) new Worker(__filename);`,
    'a.test.js': `require('node:test')('a', () => require('./lib')(200000));`,
  };

  it('Node writes the same coverage as without the profiler', () => {
    const project = new Project(FILES);
    const written = (folder) => {
      const sums = {};
      for (const name of fs.readdirSync(project.path(folder))) {
        const functions = JSON.parse(project.read(`${folder}/${name}`)).result.filter(({ url }) =>
          url.endsWith('/project/lib.js'),
        );
        for (const { startOffset, endOffset, count } of functions
          .flatMap((script) => script.functions)
          .flatMap(({ ranges }) => ranges))
          sums[`${startOffset}-${endOffset}`] = (sums[`${startOffset}-${endOffset}`] ?? 0) + count;
      }
      return sums;
    };
    project.node(['a.js'], { env: { NODE_V8_COVERAGE: 'plain' } });
    assertChurned(project.profile(['a.js'], { env: { NODE_V8_COVERAGE: 'profiled' } }), 'lib.js', 200000);
    assert.ok(Object.values(written('plain')).includes(200000));
    assert.deepEqual(written('profiled'), written('plain'));
  });

  for (const args of [['--test', 'a.test.js'], ['a.test.js']]) {
    it(`node ${args.join(' ')} reports the same coverage`, () => {
      const project = new Project(FILES);
      const command = ['--experimental-test-coverage', '--test-reporter=tap', ...args];
      const table = ({ stdout }) => stdout.slice(stdout.indexOf('start of coverage'));
      const run = project.profile(['--', 'node', ...command]);
      assert.match(table(run), /lib\.js/);
      assert.equal(table(run), table(project.node(command)));
      assertChurned(run, 'lib.js', 200000);
    });
  }

  it("a session of the program's takes the same coverage", () => {
    const project = new Project({
      ...FILES,
      'early.js': LIBRARY,
      'a.js': `
        const early = require('./early');
        const session = new (require('node:inspector/promises').Session)();
        session.connect();
        (async () => {
          await session.post('Profiler.enable');
          await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
          require('./lib')(200000);
          early(100000);
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
          const { result } = await session.post('Profiler.takePreciseCoverage');
          session.disconnect();
          const functionsOf = (file) => result.find(({ url }) => url.endsWith(file)).functions;
          console.log(JSON.stringify([functionsOf('/lib.js'), functionsOf('/early.js').map(({ ranges }) => ranges[0])]));
        })();`,
    });
    const run = project.profile(['a.js']);
    assert.equal(run.stdout, project.node(['a.js']).stdout);
    assert.match(run.stdout, /200000/);
    assertChurned(run, 'lib.js', 200000);
    assertChurned(run, 'early.js', 100000);
  });

  for (const provider of ['v8', 'babel']) {
    it(`Jest reports the same with its ${provider} provider`, () => {
      const test = `test('a', () => require('./lib')(200000));`;
      const project = new Project(
        { 'package.json': '{}', 'lib.js': FILES['lib.js'], 'a.test.js': test },
        { packages: true },
      );
      const command = [
        'node_modules/.bin/jest',
        '--coverage',
        `--coverageProvider=${provider}`,
        '--coverageReporters=text',
      ];
      const run = project.profile(['--', ...command]);
      assert.match(run.stdout, /lib\.js/);
      assert.equal(run.stdout, project.node(['node_modules/jest/bin/jest.js', ...command.slice(1)]).stdout);
      assert.equal(run.line('lib.js', 'HOT').count, 200000);
    });
  }
});
