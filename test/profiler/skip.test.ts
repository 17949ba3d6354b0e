import assert from 'node:assert/strict';
import fs from 'node:fs';
import { nodeOfVersion } from '../../scripts/other-nodes';
import { assertChurned, assertNear, assertSampled, CHURN, Project, until } from '../support/project';

const START = `for (let i = 0; i < 2e6; i++) globalThis.table = [i, i]; // START`;
/** The client is a process of its own, which the profile must not count. */
const CLIENT = `const http = require('node:http');
(async () => {
  for (let left = Number(process.argv[3]); left > 0; left--)
    await new Promise((done) => http.get('http://127.0.0.1:' + process.argv[2], { agent: false }, (got) => got.resume().on('end', done)));
})();`;
const LISTEN = `.listen(0, '127.0.0.1', function () { console.log('port ' + this.address().port + ' ready'); })`;
const server = (objects = 2000) => `${CHURN}${START}
require('node:http').createServer((request, response) => { churn(${objects}); response.end(); })${LISTEN};`;

async function serve(text, requests, flags = [], files = {}) {
  const project = new Project({ 'a.js': text, 'client.js': CLIENT, ...files });
  const run = project.start(['--stop-file', 'stop', ...flags, 'a.js']);
  await run.printed('ready');
  assert.equal(project.node(['client.js', /port (\d+)/.exec(run.stdout)[1], requests]).stderr, '');
  project.write('stop', '');
  await run.closed;
  return { project, ...project.saved() };
}

describe('--skip-requests', () => {
  for (const counts of ['counters', 'coverage']) {
    it(`leaves out the start and the first requests, with ${counts}`, async () => {
      const run = await serve(server(), 150, ['--skip-requests', '50', '--counts', counts]);
      assertChurned(run, 'a.js', 200000);
      assert.deepEqual([run.line('a.js', 'START').sites, run.profile.run.requests], [[], 100]);
      // The start allocates 130 MB, and the requests that are counted 12 MB.
      const whole = await serve(server(), 150, ['--counts', counts]);
      assert.ok(run.profile.run.engine.collections < whole.profile.run.engine.collections / 2);
      assert.deepEqual([whole.profile.run.requests, whole.profile.run.skippedMs], [150, undefined]);
    });
  }

  it('counts the requests of all processes of a cluster together', async () => {
    const text = `const cluster = require('node:cluster');
      if (cluster.isPrimary) {
        let listening = 0;
        for (let i = 0; i < 2; i++) cluster.fork({ WORKER: 1 }).on('listening', ({ port }) => ++listening === 2 && console.log('port ' + port + ' ready'));
      } else {${CHURN}
        require('node:http').createServer((request, response) => { churn(2000); response.end(); }).listen(0, '127.0.0.1');
      }`;
    const run = await serve(text, 150, ['--skip-requests', '51']);
    assertChurned(run, 'a.js', 99 * 2000);
    assert.deepEqual([run.profile.run.requests, run.profile.run.processes], [99, 3]);
  });

  it('counts the requests of HTTP/2, and none that the program sends', () => {
    const run = new Project({
      'a.js': `${CHURN}const http2 = require('node:http2');
        const server = http2.createServer((request, response) => { churn(2000); response.end(); });
        server.listen(0, '127.0.0.1', async () => {
          const client = http2.connect('http://127.0.0.1:' + server.address().port);
          for (let i = 0; i < 120; i++) await new Promise((done) => client.request().resume().on('end', done).end());
          client.close();
          server.close();
        });`,
    }).profile(['--skip-requests', '20', 'a.js']);
    assertChurned(run, 'a.js', 200000);
    assert.equal(run.profile.run.requests, 100);
  });

  it('leaves bytes on their line where Maglev has inlined its function during the skipped part', async () => {
    const run = await serve(server(), 1650, ['--skip-requests', '1500', '--node', nodeOfVersion(24)]);
    assertChurned(run, 'a.js', 300000);
  });

  it('keeps the whole run, and says so, where too few requests came', async () => {
    const run = await serve(server(20000), 100, ['--skip-requests', '100']);
    assertChurned(run, 'a.js', 2000000);
    assert.match(run.profile.run.warnings[0], /served no request after the 100 to skip, so nothing was left out/);
  });
});

describe('restarting the count', () => {
  /** Its loop and its async function are entered before the restart, and go on after it. */
  const PHASES = `${CHURN}${START}
    const wait = (file) => new Promise((done) => { const timer = setInterval(() => require('node:fs').existsSync(file) && done(clearInterval(timer)), 10); });
    (async () => {
      for (const phase of ['first', 'second']) {
        await wait(phase);
        globalThis.latest = { phase }; // RESUMED
        churn(200000);
        Buffer.alloc(1e6); // OUTSIDE
        console.log(phase);
      }
    })();`;

  for (const counts of ['counters', 'coverage']) {
    it(`counts what a suspended function does afterwards, with ${counts}`, async () => {
      const project = new Project({ 'a.js': PHASES, first: '' });
      const run = project.start(['--live', '--restart-file', 'restart', '--counts', counts, 'a.js']);
      await run.printed('first');
      project.write('restart', '');
      await until(() => fs.existsSync(project.out) && project.saved().profile.run.skippedMs > 0, 'no restart');
      project.write('second', '');
      await run.closed;
      const saved = project.saved();
      assertChurned(saved, 'a.js', 200000);
      assert.deepEqual([saved.line('a.js', 'RESUMED').count, saved.line('a.js', 'START').sites], [1, []]);
      const external = saved.line('a.js', 'OUTSIDE').sites.flatMap(({ externalBytes }) => externalBytes ?? []);
      assert.deepEqual(external, counts === 'counters' ? [1e6] : []);
    });
  }

  it('after --skip leaves out a process that has ended, and the start of a loop that never does', () => {
    const project = new Project({
      'early.js': START,
      'a.js': `require('node:child_process').execFileSync(process.execPath, ['early.js']);
        let turns = 0;
        const idle = new Int32Array(new SharedArrayBuffer(4));
        while (process.uptime() < 14) {
          for (let i = 0; i < 10000; i++, turns++)
            globalThis.kept = { turns }; // HOT
          Atomics.wait(idle, 0, 0, 10);
        }
        console.log(turns);`,
    });
    const run = project.profile(['--skip', '12s', 'a.js']);
    const { count } = run.line('a.js', 'HOT');
    assert.ok(count > 0 && count < 0.95 * Number(run.stdout), `${count} of ${run.stdout}`);
    assertSampled(run.line('a.js', 'HOT'), { objects: count }, 0.15);
    assert.deepEqual([run.sitesOf('early.js'), run.profile.run.processes], [[], 1]);
    assertNear(run.profile.run.skippedMs, 12000, 0.25);
  });

  it('loses nothing that a thread does after it was blocked at the restart', () => {
    const run = new Project({
      'block.js': `const fs = require('node:fs');
        fs.writeFileSync('restart', '');
        const waiting = setInterval(() => fs.existsSync('restart') || (clearInterval(waiting), setTimeout(() => {}, 1000)), 20);`,
      'a.js': `${CHURN}churn(70000);\nrequire('node:child_process').execFileSync(process.execPath, ['block.js']);\nchurn(200000);`,
    }).profile(['--restart-file', 'restart', 'a.js']);
    assertChurned(run, 'a.js', 200000);
  });

  it('keeps the whole run, and says so, where it ends before --skip', () => {
    const run = new Project({ 'a.js': `${CHURN}churn(200000);` }).profile(['--skip', '2m', 'a.js']);
    assertChurned(run, 'a.js', 200000);
    assert.match(run.profile.run.warnings[0], /ended within the 120 s to skip, so nothing was left out/);
  });

  it('refuses a time that is none', () => {
    for (const time of ['soon', '-1s', '9999h']) {
      const { status, stderr } = new Project({ 'a.js': '' }).cli(['profile', `--skip=${time}`, 'a.js']);
      assert.ok(status === 2 && stderr.includes('such as 5s'), stderr);
    }
  });
});

describe('figures per request', () => {
  let short, long, risen;
  before(async () => {
    const flags = ['--skip-requests', '50'];
    [short, long, risen] = [
      await serve(server(), 350, flags),
      await serve(server(), 950, flags),
      await serve(server(3000), 350, flags),
    ].map(({ project }) => project);
  });

  it('are in a report', () => {
    const [row] = JSON.parse(long.cli(['report', long.out, '--per', 'request', '--mine', '--format', 'json']).stdout);
    assert.deepEqual([row.line, row.count], [4, 2000]);
    assertSampled(
      { bytes: row.bytes, interval: long.saved().profile.run.samplingInterval / 900 },
      { bytes: 48 * 2000 },
      0.1,
    );
    assert.match(long.cli(['report', long.out, '--per', 'request']).stdout, /900 requests[^]*a\.js +4 +2,000 /);
  });

  it('make a gate that does not depend on the length of the load', () => {
    const diff = (next, ...flags) => short.cli(['diff', short.out, next.out, ...flags]);
    assert.deepEqual([diff(long).status, diff(long, '--per', 'request').status], [1, 0]);
    assert.match(diff(long).stdout, /served 300 and 900 requests\. Add --per request/);
    const { status, stdout } = diff(risen, '--per', 'request');
    assert.equal(status, 1);
    assert.match(stdout, /kB per request before[^]*Grew[^]*a\.js:4/);
  });

  it('are held to budgets', () => {
    const budgets = [{ path: 'a.js', per: 'request', fail: '120 kB' }];
    long.write('alloclens.config.json', JSON.stringify({ budgets }));
    assert.deepEqual(
      [short, long, risen].map(({ out }) => long.cli(['check', out]).status),
      [0, 0, 1],
    );
  });

  it('are refused for a run with no request', () => {
    const project = new Project({ 'a.js': '', 'alloclens.config.json': '{"budgets":[{"per":"request","fail":1}]}' });
    project.profile(['a.js']);
    const { status, stderr } = project.cli(['report', project.out, '--per', 'request']);
    assert.ok(status === 2 && stderr.includes('served no HTTP request'), stderr);
    const checked = project.cli(['check', project.out, '--format', 'json']);
    assert.deepEqual([checked.status, JSON.parse(checked.stdout).budgets[0].status], [1, 'unmeasured']);
  });
});
