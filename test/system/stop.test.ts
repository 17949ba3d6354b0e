import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { isAlive } from '../../src/system/processes';
import { assertChurned, CHURN, CLI, Project, until } from '../support/project';

const STAY = 'setInterval(() => {}, 1000);';
/** `a.js` starts a child, which starts a grandchild. Each churns, and the last says when all three run. */
const family = (more = '') => `${CHURN}
  const depth = Number(process.argv[2] ?? 0);
  churn(100000);
  ${more}
  require('node:fs').appendFileSync('pids', process.pid + '\\n');
  if (depth < 2) require('node:child_process').spawn(process.execPath, [__filename, depth + 1], { stdio: 'inherit', detached: !!process.env.APART });
  else console.log('ready');
  ${STAY}`;
const pidsOf = (project) =>
  (fs.existsSync(project.path('pids')) ? (project.read('pids').match(/\d+(?=\n)/g) ?? []) : []).map(Number);
const allGone = (project) => until(() => !pidsOf(project).some(isAlive), 'a process is still running');

async function stopped(project) {
  const run = project.start(['--stop-file', 'stop', 'a.js']);
  await run.printed('ready');
  project.write('stop', '');
  const status = await run.closed;
  await allGone(project);
  return { ...run, status, ...project.saved() };
}

describe('Stop', () => {
  it('keeps the whole profiles of children and grandchildren', async () => {
    const run = await stopped(new Project({ 'a.js': family() }));
    assertChurned(run, 'a.js', 300000);
    const { state, processes, signal } = run.profile.run;
    assert.deepEqual([run.status, state, processes, signal], [130, 'complete', 3, 'SIGINT']);
  });

  it("calls the program's SIGINT handler as the signal does, and counts what that allocates", async () => {
    const handler = `if (depth === 0) process.on('SIGINT', (...args) => { churn(50000); console.log(args.join()); process.exit(7); });`;
    const run = await stopped(new Project({ 'a.js': family(handler) }));
    assertChurned(run, 'a.js', 350000);
    assert.deepEqual([run.status, run.stdout, run.profile.run.state], [7, 'ready\nSIGINT,2\n', 'complete']);
  });

  const runs = { 'Hoist and measure': ['measure'], 'a trial': ['trial', 'a.js'] };
  for (const [name, command] of Object.entries(runs)) {
    for (const [where, APART] of Object.entries({ '': '', ', in process groups of their own': '1' })) {
      it(`during ${name} ends the children of an npm script${where}`, async () => {
        const project = new Project({
          'a.js': family('for (let i = 0; i < 9; i++) globalThis.kept = [1, 2, 3];'),
          'package.json': '{ "scripts": { "start": "node a.js && node a.js" } }',
        });
        const args = [CLI, ...command, '--out', 'out.json', '--stop-file', 'stop', '--', 'npm', 'start'];
        const child = spawn(process.execPath, args, project.options({ env: { APART }, stdio: 'ignore' }));
        const ended = once(child, 'exit');
        await until(() => pidsOf(project).length === 3, 'the script did not start');
        project.write('stop', '');
        assert.notEqual((await ended)[0], 0);
        await allGone(project);
        assert.deepEqual([pidsOf(project).length, fs.existsSync(project.path('out.json'))], [3, false]);
      });
    }
  }
});

describe('a child that its parent ends', () => {
  const endings = {
    'child.kill()': 'child.kill()',
    'process.kill()': 'process.kill(child.pid)',
    SIGKILL: `child.kill('SIGKILL')`,
    exiting: 'process.exit()',
  };
  for (const [name, ending] of Object.entries(endings)) {
    it(`gives its whole profile after ${name}`, () => {
      const run = new Project({
        'a.js': `${CHURN}
          if (process.send) { churn(200000); process.on('message', () => {}).send(0); }
          else { const child = require('node:child_process').fork(__filename).on('message', () => ${ending}); }`,
      }).profile(['a.js']);
      assertChurned(run, 'a.js', 200000);
      assert.deepEqual([run.status, run.profile.run.state], [0, 'complete']);
    });
  }
});
