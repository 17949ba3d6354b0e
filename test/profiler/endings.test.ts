import assert from 'node:assert/strict';
import fs from 'node:fs';
import { constants } from 'node:os';
import { isAlive } from '../../src/system/processes';
import { assertChurned, CHURN, Project, until } from '../support/project';
import { IS_WINDOWS } from '../support/system';

const program = (ending) => new Project({ 'a.js': `${CHURN}churn(200000);\n${ending}` });
const READY = `require('node:fs').writeSync(1, 'pid ' + process.pid + ' ready\\n');`;
const SERVER = `require('node:http').createServer().listen(0, '127.0.0.1', () => { ${READY} });`;
const BUSY = `${READY} for (;;);`;

const pidOf = (run) => Number(/pid (\d+)/.exec(run.stdout)[1]);

async function assertWholeAndGone(project, run) {
  const saved = project.saved();
  assertChurned(saved, 'a.js', 200000);
  assert.equal(saved.profile.run.state, 'complete');
  assert.deepEqual(project.leftovers(), []);
  await until(() => !isAlive(pidOf(run)), 'the program is still running');
}

describe('a program that ends by itself', () => {
  const endings = {
    'process.exit': 'process.exit(3);',
    'an uncaught error': `throw new Error('uncaught');`,
    'an unhandled rejection': `Promise.reject(new Error('unhandled'));`,
    'process.exit in an exit listener': `process.on('exit', () => process.exit(4));`,
    'having removed all listeners': `process.removeAllListeners('exit'); process.exitCode = 5;`,
    'an error in its error handler': `process.on('uncaughtException', () => { throw 1; }); throw 2;`,
    'a signal to itself': `process.kill(process.pid, 'SIGTERM'); console.log('too late');`,
  };
  for (const [name, ending] of Object.entries(endings)) {
    it(`gives its whole profile and its exit code after ${name}`, () => {
      const project = program(ending);
      const alone = project.node(['a.js']);
      const run = project.profile(['a.js']);
      const withoutStack = (text) => text.replace(/^ +at .*\n/gm, '');
      assert.deepEqual(
        [run.status, run.stdout, withoutStack(run.stderr)],
        [alone.status ?? 143, alone.stdout, withoutStack(alone.stderr)],
      );
      assertChurned(run, 'a.js', 200000);
      assert.equal(run.profile.run.state, 'complete');
      assert.deepEqual(project.leftovers(), []);
    });
  }

  it('includes what its exit listeners allocate', () => {
    assertChurned(program(`process.on('exit', () => churn(100000));`).profile(['a.js']), 'a.js', 300000);
  });

  for (const options of [[], ['--deopts']]) {
    it(`leaves a child that outlives it free to optimize code and to start threads ${options}`, async () => {
      const project = program(`
        const fs = require('node:fs');
        const work = "for (let i = 0, sum = 0; i < 1e8; i++) sum += i > 5e7 ? 0.5 : 1;";
        if (process.send) {
          process.send(0);
          const waiting = setInterval(() => {
            if (!fs.existsSync('over')) return;
            clearInterval(waiting);
            eval(work);
            fs.writeFileSync('work.js', work);
            new (require('node:worker_threads').Worker)('./work.js').on('exit', (code) => fs.writeFileSync('later ' + code, ''));
          }, 50);
        } else require('node:child_process').fork(__filename, { stdio: 'ignore', detached: true }).on('message', () => process.exit());`);
      try {
        assertChurned(project.profile([...options, 'a.js']), 'a.js', 400000);
      } finally {
        project.write('over', '');
      }
      await until(() => fs.existsSync(project.path('later 0')), 'the child has died');
    });
  }
});

describe('a program that is stopped', () => {
  const stops = {
    'Ctrl+C': [(run) => process.kill(-run.child.pid, 'SIGINT'), 130],
    'SIGTERM to alloclens alone': [(run) => run.child.kill('SIGTERM'), 143],
    'SIGINT to the program alone': [(run) => process.kill(pidOf(run), 'SIGINT'), 130],
    Stop: [(run, project) => project.write('stop', ''), 130],
  };
  for (const [name, [stop, status]] of Object.entries(stops)) {
    for (const [state, text] of Object.entries({ 'a server': SERVER, 'a busy loop': BUSY })) {
      it(`gives the whole profile of ${state} after ${name}`, async () => {
        const project = program(text);
        const run = project.start(['--stop-file', 'stop', 'a.js']);
        await run.printed('ready');
        stop(run, project);
        assert.deepEqual([await run.closed, run.stderr], [status, '']);
        await assertWholeAndGone(project, run);
      });
    }

    it(`runs its own handler once after ${name}`, async () => {
      const project = program(`
        const close = () => { console.log('closing'); setTimeout(() => process.exit(9), 500); };
        process.once('SIGINT', close).once('SIGTERM', close); ${SERVER}`);
      const run = project.start(['--stop-file', 'stop', 'a.js']);
      await run.printed('ready');
      stop(run, project);
      assert.deepEqual([await run.closed, run.stdout.match(/closing/g)], [9, ['closing']]);
      await assertWholeAndGone(project, run);
    });
  }

  for (const signal of ['SIGUSR2', 'SIGQUIT', 'SIGALRM', 'SIGXCPU']) {
    it(`gives the whole profile after ${signal}, and dies of it`, async () => {
      const project = program(BUSY);
      const run = project.start(['a.js']);
      await run.printed('ready');
      process.kill(pidOf(run), signal);
      assert.equal(await run.closed, 128 + constants.signals[signal]);
      await assertWholeAndGone(project, run);
    });
  }

  it('counts each run of a program that a supervisor restarts with SIGUSR2', () => {
    const project = program(SERVER);
    project.write(
      'restart.js',
      `const start = (signal) => {
        const child = require('node:child_process').spawn(process.execPath, ['a.js']);
        child.stdout.once('data', () => child.kill(signal));
        return child;
      };
      start('SIGUSR2').on('exit', () => start('SIGTERM'));`,
    );
    assertChurned(project.profile(['restart.js']), 'a.js', 400000);
  });

  it("leaves SIGUSR2 to the program's listener or to Node's", async () => {
    const project = program(`process.on('SIGUSR2', () => console.log('reloaded')); ${SERVER}`);
    project.write('b.js', `${SERVER} setTimeout(() => process.exit(7), 2500);`);
    const run = project.start(['a.js']);
    await run.printed('ready');
    process.kill(pidOf(run), 'SIGUSR2');
    await run.printed('reloaded');
    run.child.kill('SIGINT');
    assert.equal(await run.closed, 130);
    await assertWholeAndGone(project, run);

    const reporting = project.start(['--node-arg=--report-on-signal', 'b.js']);
    await reporting.printed('ready');
    process.kill(pidOf(reporting), 'SIGUSR2');
    assert.equal(await reporting.closed, 7);
    assert.equal(fs.readdirSync(project.root).filter((name) => name.startsWith('report.')).length, 1);
  });

  it('is ended by Stop even if it has a handler that can never run', async () => {
    const project = program(`process.on('SIGINT', () => {}); ${BUSY}`);
    const run = project.start(['--stop-file', 'stop', 'a.js']);
    await run.printed('ready');
    project.write('stop', '');
    await run.closed;
    await assertWholeAndGone(project, run);
  });

  it('is ended by Stop below npm and a shell', async () => {
    const project = program(SERVER);
    project.write('package.json', '{ "scripts": { "start": "node a.js && echo over" } }');
    const run = project.start(['--stop-file', 'stop', '--', 'npm', 'start']);
    await run.printed('ready');
    project.write('stop', '');
    await run.closed;
    await assertWholeAndGone(project, run);
  });
});

describe('checkpoints', () => {
  const hasCheckpoint = (project, file = 'a.js') =>
    fs.existsSync(project.out) && project.saved().line(file, 'HOT').count === 200000;
  const onGo = (code) => `setInterval(() => { if (require('node:fs').existsSync('go')) { ${code} } }, 50);`;

  /** Starts `file`, and lets it go on once a checkpoint has its HOT line. */
  async function afterCheckpoint(project, file, ...options) {
    const run = project.start(['--live', ...options, file]);
    try {
      await until(() => hasCheckpoint(project, file), 'no checkpoint came');
    } finally {
      project.write('go', '');
    }
    return run;
  }

  it('show a long run as it goes, and are called partial after SIGKILL', async () => {
    const project = program(BUSY);
    const run = project.start(['--live', 'a.js']);
    await until(() => hasCheckpoint(project), 'no checkpoint came');
    assert.equal(project.saved().profile.run.state, 'running');
    await run.printed('ready');
    process.kill(pidOf(run), 'SIGKILL');
    assert.equal(await run.closed, IS_WINDOWS ? 1 : 137);
    const saved = project.saved();
    assertChurned(saved, 'a.js', 200000, false);
    assert.equal(saved.profile.run.state, 'partial');
    assert.match(project.cli(['report', project.out]).stdout, /a\.js +4 +≈200,000/);
    assert.match(project.cli(['report', project.out]).stderr, /partial/);
    assert.deepEqual(project.leftovers(), []);
  });

  it('are not shown for a script that is slow to load and then fails to start', () => {
    const slow = 'for (const end = Date.now() + 1500; Date.now() < end; ) globalThis.kept = [end];';
    const project = new Project({ 'a.js': 'const = ;', 'node_modules/slow/index.js': slow });
    const { stderr } = project.cli(['profile', '--live', '--out', project.out, '--node-arg=--require=slow', 'a.js']);
    assert.match(stderr, /did not start: it has a syntax error/);
    assert.equal(fs.existsSync(project.out), false);
  });

  it('show TypeScript on its own lines, after running out of memory', async () => {
    const leak = onGo('const all: unknown[] = []; for (;;) all.push(new Array(1e4).fill(1));');
    const project = new Project({ 'a.ts': `interface A {\n}${CHURN}churn(200000);\n${leak}` });
    const run = await afterCheckpoint(project, 'a.ts', '--node-arg=--max-old-space-size=150');
    await run.closed;
    assert.match(run.stderr, /out of memory/);
    assert.equal(project.saved().profile.run.state, 'partial');
    assertChurned(project.saved(), 'a.ts', 200000, false);
  });

  it('are what is left when Ctrl+C finds the program blocked in a system call', async () => {
    const blocker = 'echo pid $PPID ready; exec sleep 60 > /dev/null';
    const project = program(
      onGo(`require('node:child_process').spawnSync('sh', ['-c', '${blocker}'], { stdio: ['ignore', 1, 'ignore'] });`),
    );
    const run = await afterCheckpoint(project, 'a.js');
    await run.printed('ready');
    process.kill(pidOf(run), 'SIGINT');
    assert.equal(await run.closed, 130);
    process.kill(-run.child.pid, 'SIGKILL');
    assertChurned(project.saved(), 'a.js', 200000, false);
    assert.match(project.saved().profile.run.warnings[0], /partial: a thread was blocked/);
  });

  it('lose no count of a function that V8 has optimized', () => {
    const run = new Project({
      'a.js': `
        const make = (i) => ({ a: i, b: i, c: i }); // HOT
        let calls = 0;
        const spin = (end) => { while (Date.now() < end) for (let i = 0; i < 1000; i++) globalThis.kept = make(calls++); };
        spin(Date.now() + 3500);
        console.log(calls);`.replace('=> ({', '=>\n({'),
    }).profile(['a.js']);
    assertChurned(run, 'a.js', Number(run.stdout));
  });
});
