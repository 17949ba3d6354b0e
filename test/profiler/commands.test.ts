import assert from 'node:assert/strict';
import { assertChurned, CHURN, Project } from '../support/project';

const LIBRARY = `${CHURN}module.exports = { churn };\n`;

describe('threads and child processes', () => {
  it('merges workers that end, exit, are terminated, are nested or are left running', () => {
    const run = new Project({
      'lib.js': LIBRARY,
      'a.js': `
        const { Worker, workerData, parentPort } = require('node:worker_threads');
        const { once } = require('node:events');
        const start = (role, options) => new Worker(__filename, { workerData: role, ...options });
        require('./lib').churn(50000);
        if (workerData === 'exit') process.exit();
        if (workerData === 'nest') start('end');
        if (workerData === 'spin') { parentPort.postMessage(0); for (;;); }
        if (!workerData) (async () => {
          await once(start('exit', { env: {}, execArgv: [] }), 'exit');
          await once(start('nest'), 'exit');
          const spinning = start('spin');
          await once(spinning, 'message');
          await spinning.terminate();
          await once(start('spin'), 'message');
          process.exit();
        })();`,
    }).profile(['a.js']);
    assertChurned(run, 'lib.js', 300000);
    assert.deepEqual([run.profile.run.threads, run.profile.run.state, run.stderr], [6, 'complete', '']);
  });

  for (const ending of ['process.exit()', 'worker.terminate()', 'worker.unref()']) {
    it(`ends when ${ending} comes while a worker is still starting`, () => {
      const text = `const worker = new (require('node:worker_threads').Worker)('for (;;);', { eval: true }); ${ending};`;
      const run = new Project({ 'a.js': text }).profile(['a.js']);
      assert.deepEqual([run.status, run.stderr, run.profile.run.state], [0, '', 'complete']);
    });
  }

  it('merges children, however they are started and whatever environment they get', () => {
    const run = new Project({
      'lib.js': LIBRARY,
      'job.mjs': `import lib from './lib.js'; lib.churn(50000); if (process.send) { process.send(0); for (;;); }`,
      'a.mjs': `
        import { execFileSync, execSync, fork, spawn, spawnSync } from 'node:child_process';
        spawnSync(process.execPath, ['job.mjs'], { env: {} });
        execFileSync(process.execPath, ['job.mjs']);
        execSync(\`"\${process.execPath}" job.mjs\`);
        spawn(process.execPath, ['job.mjs'], { env: { NODE_OPTIONS: '--no-warnings' } });
        const child = fork('job.mjs').on('message', () => child.kill()).on('exit', (_, signal) => console.log(signal));`,
    }).profile(['a.mjs']);
    assertChurned(run, 'lib.js', 250000);
    assert.deepEqual([run.profile.run.processes, run.profile.run.state, run.stdout], [6, 'complete', 'SIGTERM\n']);
  });

  it('counts exactly where the program asks for the compile cache', () => {
    const project = new Project({
      'lib.js': LIBRARY,
      'a.js': `require('node:module').enableCompileCache?.('cache'); require('./lib').churn(200000);`,
    });
    const env = { NODE_COMPILE_CACHE: project.path('cache') };
    assert.equal(project.node(['a.js'], { env }).status, 0);
    for (let run = 0; run < 2; run++) assertChurned(project.profile(['a.js'], { env }), 'lib.js', 200000);
  });
});

describe('profiling a command', () => {
  const test = (header) => `${header}\nit('churns', () => churn(100000));\n`;
  const required = `const { churn } = require('./lib');`;
  const runners = {
    'node --test': [['node', '--test'], test(`const { it } = require('node:test');${required}`)],
    mocha: [['node_modules/.bin/mocha', '*.test.js'], test(required)],
    jest: [['node_modules/.bin/jest', '--maxWorkers=2', '--no-cache'], test(required)],
    'an npm script': [['npm', 'test'], `${required}churn(100000);`],
  };

  for (const [name, [command, text]] of Object.entries(runners)) {
    it(`follows ${name}`, () => {
      const manifest = JSON.stringify({ scripts: { test: 'node a.test.js && node b.test.js' } });
      const files = { 'package.json': manifest, 'lib.js': LIBRARY, 'a.test.js': text, 'b.test.js': text };
      const run = new Project(files, { packages: true }).profile(['--', ...command]);
      assert.equal(run.status, 0, run.stdout + run.stderr);
      assertChurned(run, 'lib.js', 200000);
      assert.equal(run.profile.run.state, 'complete');
      assert.ok(!run.profile.files.some((file) => /[\\/]npm[\\/]/.test(file.path)));
    });
  }

  for (const pool of ['forks', 'threads']) {
    it(`follows vitest's ${pool}`, () => {
      const text = test(`import { it } from 'vitest';\nimport { churn } from './lib';`);
      const library = `type Unused = 1;\n${CHURN.replace('function churn(n)', 'export function churn(n: number)')}`;
      const project = new Project({ 'lib.ts': library, 'a.test.ts': text, 'b.test.ts': text }, { packages: true });
      const run = project.profile(['--', 'node_modules/.bin/vitest', 'run', '--no-cache', `--pool=${pool}`]);
      assert.equal(run.status, 0, run.stdout + run.stderr);
      assertChurned(run, 'lib.ts', 200000);
      assert.equal(run.profile.run.state, 'complete');
    });
  }
});
