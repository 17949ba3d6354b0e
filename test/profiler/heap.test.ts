import assert from 'node:assert/strict';
import fs from 'node:fs';
import { nodeOfVersion } from '../../scripts/other-nodes';
import { assertNear, CHURN, Project } from '../support/project';
import { assertLeakIsTold, LEAK } from '../support/leak';

describe('repeated strings', () => {
  const program = (keep) => `
    class Row { constructor(status) { this.status = status; } }
    const seen = new Map();
    const intern = (text) => seen.get(text) ?? (seen.set(text, text), text);
    const json = JSON.stringify({ status: 'awaiting "é" confirmation', token: 'secret-'.repeat(20), long: 'x'.repeat(2000) });
    globalThis.data = { rows: [], labels: [], tokens: new Map(), long: [] };
    for (let i = 0; i < 50000; i++) {
      const parsed = JSON.parse(json);
      data.rows.push(new Row(${keep}(parsed.status)));
      if (i < 3000) data.labels.push('a label that is joined from ' + ['parts'][i >> 20]);
      if (i < 1000) data.tokens.set(i, parsed.token);
      if (i < 100) data.long.push(JSON.parse(JSON.stringify(parsed.long + i % 50)));
    }`;
  const strings = (keep) => {
    const project = new Project({ 'a.js': program(keep) });
    project.profile(['--strings', 'a.js']);
    assert.deepEqual(project.leftovers(), []);
    assert.ok(!fs.readFileSync(project.out, 'utf8').includes('secret-'.repeat(7)));
    return JSON.parse(project.cli(['report', project.out, '--strings', '--format', 'json']).stdout);
  };

  it('lists each value with its copies, waste and holder, and cuts it short', () => {
    const [status, token, label, ...rest] = strings('');
    assert.deepEqual(status, {
      value: 'awaiting "é" confirmation',
      copies: 50000,
      bytes: 49999 * 48,
      holder: 'Row.status',
    });
    assert.deepEqual(
      [token.value, token.copies, token.holder],
      [`${'secret-'.repeat(5)}secre…`, 1000, 'Map in Object.tokens'],
    );
    assert.deepEqual(
      [label.value, label.copies, label.holder],
      ['a label that is joined from parts', 3000, 'Array in Object.labels'],
    );
    assert.deepEqual(rest, []);
  });

  it('no longer lists a value that is interned', () => {
    assert.deepEqual(
      strings('intern').map(({ value }) => value.slice(0, 7)),
      ['secret-', 'a label'],
    );
  });

  it('are read only on request', () => {
    const project = new Project({ 'a.js': program('') });
    assert.equal(project.profile(['a.js']).profile.strings, undefined);
    assert.match(project.cli(['report', project.out, '--strings']).stderr, /Record it with --strings/);
  });
});

describe('retained bytes', () => {
  it('tell a leaking line from a churning one, and print the output once', () => {
    const project = new Project({ 'a.js': LEAK });
    const run = project.profile(['--retained', 'a.js']);
    assertLeakIsTold(project);
    assert.equal(run.stdout, 'done\n');
    assert.match(run.stderr, /^alloclens: The program will run twice/);
  });

  it('are those at Stop, for a program that does not end', async () => {
    const project = new Project({ 'a.js': `${LEAK}for (;;);` });
    const run = project.start(['--retained', '--stop-file', 'stop', 'a.js']);
    await run.printed('done');
    project.write('stop', '');
    await run.printed('done', 'stderr');
    project.write('stop', '');
    await run.closed;
    assertLeakIsTold(project);
  });

  it('get no second run after SIGTERM', async () => {
    const project = new Project({ 'a.js': `${LEAK}for (;;);` });
    const run = project.start(['--retained', 'a.js']);
    await run.printed('done');
    run.child.kill('SIGTERM');
    assert.deepEqual([await run.closed, project.saved().profile.run.retainedBy], [143, undefined]);
  });

  it('say how to get v8-profiler-next where it is missing or does not load, before anything runs', () => {
    const project = new Project({ 'a.js': LEAK });
    const refusal = () => project.cli(['profile', '--sampler', 'v8-profiler-next', 'a.js']);
    assert.match(refusal().stderr, /npm install --save-dev v8-profiler-next/);
    project.write('node_modules/v8-profiler-next/index.js', `require('./build/profiler.node');`);
    const { status, stdout, stderr } = refusal();
    assert.match(stderr, /does not load on this Node \(Error: Cannot find module.*npm rebuild v8-profiler-next/);
    assert.deepEqual([status, stdout], [2, '']);
  });

  it('of node --heap-prof open by function', () => {
    const project = new Project({ 'a.js': LEAK });
    project.node([
      '--heap-prof',
      '--heap-prof-interval=8192',
      '--heap-prof-name=a.heapprofile',
      '--no-opt',
      '--no-maglev',
      'a.js',
    ]);
    const { stdout, stderr } = project.cli([
      'report',
      'a.heapprofile',
      '--group-by',
      'file,line,function',
      '--format',
      'json',
    ]);
    const [top] = JSON.parse(stdout);
    assert.deepEqual(
      [top.file, top.line, top.function, top.count, top.lineKnown],
      [project.path('a.js'), 4, 'handle', 0, false],
    );
    assert.match(stderr, /function-level/);
    project.write('cut.heapprofile', project.read('a.heapprofile').slice(0, 500));
    assert.match(project.cli(['report', 'cut.heapprofile']).stderr, /cut\.heapprofile is cut off/);
  });
});

describe('engine health', () => {
  it("gives the program's own collections and peak heap", () => {
    const counting = `const profiler = new (require('node:v8').GCProfiler)(); profiler.start();`;
    const text = `${counting}${CHURN}globalThis.held = new Array(5e6).fill(0.5); churn(2e7);
      console.log(profiler.stop().statistics.length);`;
    const { stdout, profile } = new Project({ 'a.js': text }).profile(['a.js']);
    const { collections, gcMs, peakHeapBytes } = profile.run.engine;
    // The program's count includes the few that the profiler forces.
    assert.ok(collections > 10 && Math.abs(collections - Number(stdout)) <= 8, `${collections} and ${stdout}`);
    assert.ok(gcMs > 0 && gcMs < profile.run.durationMs);
    assertNear(peakHeapBytes, 100e6, 0.6);
  });

  for (const file of ['a.js', 'a.ts']) {
    it(`marks a function of ${file} that is fed ever new shapes, and not its one-shape twin`, () => {
      const project = new Project({
        [file]: `
          function many(point) {
            return point.x + 1;
          }
          function one(point) {
            return point.x + 1;
          }
          function feed(read, point, ms) {
            for (const end = Date.now() + ms; Date.now() < end; ) for (let i = 0; i < 1e4; i++) read(point);
          }
          // Past the first windows, whose ends are close together.
          feed(one, { x: 1 }, 2500);
          for (let shape = 0; shape < 8; shape++) {
            feed(many, { ['key' + shape]: 1, x: shape }, 200);
            feed(one, { x: shape }, 20);
          }
          console.log('mine');`,
      });
      const { stdout, stderr, profile } = project.profile(['--deopts', file]);
      assert.deepEqual([stdout, stderr, fs.readdirSync(project.root)], ['mine\n', '', [file]]);
      if (Number.parseInt(process.versions.node) > 24)
        return assert.match(profile.run.warnings[0], /cannot be recorded on this Node/);
      const rows = JSON.parse(project.cli(['report', project.out, '--deopts', '--format', 'json']).stdout);
      assert.deepEqual(
        rows.map(({ line, explanation }) => [line, explanation]),
        [[3, 'objects of different shapes reach this line']],
      );
    });
  }

  for (const major of [20, 22, 24]) {
    it(`prints nothing with --deopts on Node ${major}, and counts them in a worker and a child`, () => {
      const project = new Project({
        'job.js': `
          const settings = { step: 1 };
          const add = (sum) => sum + settings.step;
          function read(point) {
            return point.x;
          }
          const host = (point) => read(point) + 1;
          const optimize = new Function('f', 'x', '%PrepareFunctionForOptimization(f); f(x); f(x); %OptimizeFunctionOnNextCall(f); f(x);');
          optimize(add, 1);
          // V8 drops the code that took this for a constant.
          settings.step = 2;
          const points = [0, 1, 2, 3].map((shape) => ({ ['key' + shape]: 1, x: shape }));
          new Function('f', '%PrepareFunctionForOptimization(f)')(read);
          for (const point of points) optimize(process.argv[2] ? read : host, point);
          require('node:fs').writeSync(1, 'done\\n');`,
        'worker.js': `new (require('node:worker_threads').Worker)('./job.js');`,
        'child.js': `require('node:child_process').fork('./job.js');`,
      });
      for (const args of [['job.js'], ['--no-inlining', 'job.js', 'directly'], ['worker.js'], ['child.js']]) {
        const options = ['--deopts', '--node', nodeOfVersion(major), '--node-arg=--allow-natives-syntax'];
        const { stdout, stderr, profile } = project.profile([...options, ...args]);
        const deopts = profile.files.flatMap((file) => file.deopts ?? []);
        assert.deepEqual([stdout, stderr], ['done\n', ''], args.join(' '));
        assert.deepEqual(deopts, [{ line: 5, column: 26, times: 3, reason: 'wrong map' }], args.join(' '));
      }
      assert.deepEqual(fs.readdirSync(project.root), ['child.js', 'job.js', 'worker.js']);
    });
  }
});
