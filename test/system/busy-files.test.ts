import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { assertChurned, CHURN, CLI, Project, until } from '../support/project';
import { IS_WINDOWS } from '../support/system';

const FIXABLE = `export const has = (xs) => xs.filter((x) => ['a', 'b', 'c'].includes(x));\n`;
const PROGRAM = `${CHURN}churn(200000); console.log('done');`;

/** Keeps `file` open, as an editor or a virus scanner does, until `during` has ended. */
async function holding(file, during) {
  const descriptor = fs.openSync(file, 'r');
  try {
    return await during();
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The profile where the message says that it went instead. */
function savedElsewhere(project, stderr) {
  project.out = /The profile is saved as (.*) instead\./.exec(stderr)?.[1] ?? assert.fail(stderr);
  return project.saved();
}

describe('a file that another program has open', () => {
  it('gets its profile once that program lets go, whatever checkpoints it has missed', async () => {
    const project = new Project({ 'a.js': `setTimeout(() => console.log('over'), 2500);${PROGRAM}` });
    fs.writeFileSync(project.out, 'old');
    const run = project.start(['--live', 'a.js']);
    await holding(project.out, () => run.printed('over').then(() => sleep(2000)));
    assert.deepEqual([await run.closed, run.stderr, project.saved().profile.run.state], [0, '', 'complete']);
    assertChurned(project.saved(), 'a.js', 200000);
  });

  it('never costs the run, if that program does not let go', async () => {
    const project = new Project({ 'a.js': PROGRAM });
    fs.writeFileSync(project.out, 'old');
    const { status, stderr } = await holding(project.out, () => project.cli(['profile', '--out', project.out, 'a.js']));
    if (IS_WINDOWS) assert.match(stderr, /Close it in the program that has it open/);
    if (IS_WINDOWS) assert.equal(fs.readFileSync(project.out, 'utf8'), 'old');
    assertChurned(IS_WINDOWS ? savedElsewhere(project, stderr) : project.saved(), 'a.js', 200000);
    assert.equal(status, IS_WINDOWS ? 2 : 0);
  });

  it('is fixed once that program lets go', async () => {
    const project = new Project({ 'a.mjs': FIXABLE });
    let tried = false;
    const watcher = fs.watch(project.root, (_, name) => (tried ||= /^a\.mjs\./.test(name)));
    const lint = spawn(process.execPath, [CLI, 'lint', '--fix', 'a.mjs'], project.options({ stdio: 'ignore' }));
    const ended = once(lint, 'exit');
    await holding(project.path('a.mjs'), () => until(() => tried, 'no write was tried').then(() => sleep(500)));
    watcher.close();
    assert.deepEqual([await ended, fs.readdirSync(project.root)], [[0, null], ['a.mjs']]);
    assert.match(project.read('a.mjs'), /^const \w+ = \['a'/m);
  });

  it('is fixed or left whole, if that program does not let go', async () => {
    const project = new Project({ 'a.mjs': FIXABLE });
    const { status, stderr } = await holding(project.path('a.mjs'), () => project.cli(['lint', '--fix', 'a.mjs']));
    assert.deepEqual(
      [
        status,
        /Another program has it open/.test(stderr),
        project.read('a.mjs') === FIXABLE,
        fs.readdirSync(project.root),
      ],
      [IS_WINDOWS ? 2 : 0, IS_WINDOWS, IS_WINDOWS, ['a.mjs']],
    );
  });
});

describe('a profile whose folder has gone during the run', () => {
  it('is saved elsewhere', () => {
    const remove = `require('node:fs').rmSync('results', { recursive: true }); setTimeout(() => {}, 2000);`;
    const project = new Project({ 'a.js': remove + PROGRAM, 'results/old.json': '' });
    const { status, stderr } = project.cli(['profile', '--live', '--out', 'results/run.json', 'a.js']);
    assertChurned(savedElsewhere(project, stderr), 'a.js', 200000);
    assert.deepEqual([status, project.saved().profile.run.state], [2, 'complete']);
  });
});
