import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { nodeOfVersion } from '../../scripts/other-nodes';
import { CHURN, linkedProject, Project, until } from '../support/project';

const TIMES = 1000;
/** An option whose effect the program can see. */
const OPTION = '--stack-trace-limit=33';
const APP = `${CHURN}churn(${TIMES});
  const { execArgv, argv0, env } = process;
  const facts = { limit: Error.stackTraceLimit, execArgv, argv0, args: process.argv.slice(2) };
  console.log(JSON.stringify({ ...facts, env: Object.fromEntries(Object.entries(env).sort()) }));
  process.exitCode = 7;`;
const FILES = { 'app.js': APP, 'options.env': `OTHER=1\nNODE_OPTIONS="${OPTION}"\n` };

function projectWith(files) {
  const project = new Project({ ...FILES, ...files });
  for (const [file, text] of Object.entries(files)) if (text.startsWith('#!')) fs.chmodSync(project.path(file), 0o755);
  return project;
}

const script = (text) => ({ 'package.json': JSON.stringify({ scripts: { x: text } }) });
const NPM_RUN = ['npm', 'run', '--silent', 'x'];

/** `command` starts app.js `runs` times. It is profiled, and cannot be told from a plain run. */
function assertKept(project, [file, ...args], { limit = 33, runs = 1, env = {} } = {}) {
  const plain = spawn.sync(file, args, project.options({ env }));
  const run = project.profile(['--', file, ...args], { env });
  const factsIn = ({ stdout }) => stdout.trim().split('\n').map(JSON.parse);
  assert.deepEqual(
    factsIn(plain).map((facts) => facts.limit),
    Array(runs).fill(limit),
  );
  assert.deepEqual([factsIn(run), run.stderr, run.status], [factsIn(plain), plain.stderr, plain.status]);
  assert.equal(run.line('app.js', 'HOT').count, runs * TIMES);
  assert.deepEqual(run.profile.run.warnings, []);
}

describe('NODE_OPTIONS is kept, and the program is profiled', () => {
  it('when it comes from .npmrc', () => {
    assertKept(projectWith({ ...script('node app.js'), '.npmrc': `node-options=${OPTION}\n` }), NPM_RUN);
  });

  for (const args of [
    ['--env-file=options.env', 'app.js'],
    ['--env-file', 'options.env', '--env-file=other.env', 'app.js'],
    ['app.js', '--env-file=options.env'],
  ]) {
    it(`in node ${args.join(' ')}`, () => assertKept(projectWith({ 'other.env': 'OTHER=2' }), ['node', ...args]));
  }

  it('where the environment wins over an env file', () => {
    const env = { NODE_OPTIONS: '--stack-trace-limit=44' };
    assertKept(projectWith({}), ['node', '--env-file=options.env', 'app.js'], { env, limit: 44 });
  });

  it('when a program sets it for a child, as cross-env does', () => {
    const parent = `require('node:child_process')
      .spawn('node', ['app.js'], { stdio: 'inherit', env: { ...process.env, NODE_OPTIONS: '${OPTION}', 'a-b': 'c' } })
      .on('exit', process.exit);`;
    assertKept(projectWith({ 'parent.js': parent }), ['node', 'parent.js']);
  });
});

describe('NODE_OPTIONS is kept, and the program is profiled, when a shell', () => {
  it('assigns it in an npm script', () => {
    assertKept(projectWith(script(`NODE_OPTIONS=${OPTION} node app.js`)), NPM_RUN);
  });

  for (const [text, limit] of [
    [`export NODE_OPTIONS=${OPTION}; node app.js 'two words' '' '*'`, 33],
    [`NODE_OPTIONS="$NODE_OPTIONS ${OPTION}" node app.js`, 33],
    [`NODE_OPTIONS="\${NODE_OPTIONS:-${OPTION}}" node app.js`, 33],
    [`env NODE_OPTIONS=${OPTION} 'a-b=two\nlines' PWD=elsewhere node app.js`, 33],
    [`PATH="/first:$PATH::/last" sh -c "NODE_OPTIONS=${OPTION} bash -c 'node app.js; exit'"`, 33],
    ['node --env-file=options.env app.js', 33],
    ['unset NODE_OPTIONS; node app.js', 10],
    ['NODE_OPTIONS= node app.js', 10],
  ]) {
    it(`runs ${JSON.stringify(text)}`, () => assertKept(projectWith({}), ['sh', '-c', text], { limit }));
  }

  it('unsets the value that the run was started with', () => {
    const env = { NODE_OPTIONS: OPTION };
    assertKept(projectWith({}), ['sh', '-c', 'unset NODE_OPTIONS; node app.js'], { env, limit: 10 });
  });

  it("is a script file that starts a package's command", () => {
    const project = projectWith({
      'start.sh': `#!/usr/bin/env bash\nexport NODE_OPTIONS=${OPTION}\nnode_modules/.bin/tool\n`,
      'node_modules/.bin/tool': `#!/usr/bin/env node\nrequire('../../app.js');`,
    });
    assertKept(project, ['./start.sh']);
  });

  it('is started by the program', () => {
    const parent = `
        const { exec, execSync, spawn, spawnSync } = require('node:child_process');
        const command = 'NODE_OPTIONS=${OPTION} node app.js';
        try { execSync(command, { stdio: 'inherit' }); } catch {}
        spawnSync(command, { shell: true, stdio: 'inherit' });
        exec(command, (error, stdout) => {
          process.stdout.write(stdout);
          spawn(command, { shell: true, stdio: 'inherit' }).on('exit', process.exit);
        });`;
    assertKept(projectWith({ 'parent.js': parent }), ['node', 'parent.js'], { runs: 4 });
  });

  for (const command of [
    ['node', '--run', 'x'],
    ['sh', '-c', 'node --run x'],
  ]) {
    it(`is started by ${command.join(' ')}`, () => {
      const env = { PATH: `${path.dirname(nodeOfVersion(24))}:${process.env.PATH}` };
      assertKept(projectWith(script(`NODE_OPTIONS=${OPTION} node app.js`)), command, { env });
    });
  }

  it('runs with spaces and quotes in our own paths', () => {
    const project = linkedProject(FILES);
    const odd = project.path(`it's "odd" $HOME [*]`);
    fs.renameSync(project.path('node_modules/alloclens'), odd);
    const command = ['sh', '-c', `NODE_OPTIONS=${OPTION} node app.js`];
    const cli = [path.join(odd, 'dist', 'cli.js'), 'profile', '--quiet', '--out', project.out];
    const { stdout } = project.node([...cli, '--', ...command], { env: { TMPDIR: odd } });
    const { env } = JSON.parse(stdout);
    assert.deepEqual([env.NODE_OPTIONS, env.PATH], [OPTION, process.env.PATH]);
    assert.equal(project.saved().line('app.js', 'HOT').count, TIMES);
  });
});

describe('a shell', () => {
  it('that outlives the run still starts Node, as it would have alone', async () => {
    const later = `node app.js; : >began; until [ -e go ]; do sleep 0.05; done; node app.js; echo $? >status`;
    const text = `bash -c '${later}' >output 2>&1 & until [ -e began ]; do sleep 0.05; done`;
    const project = projectWith({});
    try {
      project.profile(['--', 'sh', '-c', text]);
    } finally {
      project.write('go', '');
    }
    await until(() => fs.existsSync(project.path('status')) && project.read('status') !== '', 'it did not end');
    const [first, ...rest] = project.read('output').trim().split('\n');
    assert.deepEqual([rest, project.read('status'), project.leftovers()], [[first], '7\n', []]);
  });

  it('that starts Node by its full path loses the options of an env file, and the profile says so', () => {
    const run = projectWith({}).profile(['--', 'sh', '-c', `"${process.execPath}" --env-file=options.env app.js`]);
    assert.match(run.profile.run.warnings.join(), /without the NODE_OPTIONS of its --env-file/);
  });
});
