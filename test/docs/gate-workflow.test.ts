import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { examples } from '../support/docs';
import { CHURN, Project, ROOT } from '../support/project';

const [WORKFLOW] = examples('reports.md', 'yaml');
const WORKLOAD = `${CHURN}churn(900000);\n`;
const ENV = {
  npm_config_offline: 'true',
  npm_config_audit: 'false',
  GIT_CONFIG_GLOBAL: '/dev/null',
  ...Object.fromEntries(
    ['AUTHOR', 'COMMITTER'].flatMap((role) => [
      [`GIT_${role}_NAME`, 'test'],
      [`GIT_${role}_EMAIL`, 'test@example.com'],
    ]),
  ),
};

describe('the GitHub Actions workflow in reports.md', () => {
  const { gate } = load(WORKFLOW).jobs;
  let project;
  function sh(script) {
    const { status, stderr } = spawnSync('sh', ['-ec', script], project.options({ env: ENV }));
    assert.equal(status, 0, stderr);
  }

  before(() => {
    const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
    project = new Project({
      'package.json': '{ "name": "app" }',
      '.gitignore': 'node_modules',
      [gate.env.PROGRAM]: WORKLOAD,
      // With its scripts, `npm pack` would build again while other tests use the build.
      '../packed/package.json': JSON.stringify({ ...manifest, scripts: {} }),
    });
    fs.cpSync(path.join(ROOT, 'dist'), project.path('../packed/dist'), { recursive: true });
    sh(`mkdir vendor
      npm install --save-dev --package-lock-only "./vendor/$(npm pack ../packed --silent --pack-destination vendor)"
      git init -b main && git add . && git commit -m base`);
  });

  /** Checks out a pull request as GitHub does, and runs the job's steps until one fails. */
  function runJob(branch, files) {
    sh(`git switch -c ${branch} main`);
    for (const [name, text] of Object.entries(files)) project.write(name, text);
    const depth = gate.steps.find(({ uses }) => uses?.startsWith('actions/checkout')).with['fetch-depth'];
    sh(`git add . && git commit -m change
      git switch -c merged-${branch} main && git merge --no-ff -m merge ${branch}
      git clone --depth ${depth} "file://$PWD" ../${branch}/work && mkdir ../${branch}/temp`);
    const [cwd, temp, summary] = ['work', 'temp', 'summary.md'].map((name) => project.path(`../${branch}/${name}`));
    const env = { ...ENV, RUNNER_TEMP: temp, GITHUB_STEP_SUMMARY: summary };
    for (const [name, value] of Object.entries(gate.env)) env[name] = value.replace('${{ github.workspace }}', cwd);
    const flags = gate.defaults?.run.shell === 'bash' ? ['-eo', 'pipefail'] : ['-e'];
    let last;
    for (const { name, run } of gate.steps.filter((step) => step.run)) {
      last = { name, ...spawnSync('bash', [...flags, '-c', run], project.options({ cwd, env })) };
      if (last.status !== 0) break;
    }
    return { ...last, summary: fs.existsSync(summary) ? fs.readFileSync(summary, 'utf8') : '' };
  }

  it('passes a pull request that allocates the same', () => {
    const { status, stderr, summary } = runJob('same', { 'notes.txt': 'No code has changed.' });
    assert.equal(status, 0, stderr);
    assert.match(summary, /MB before, .* MB after/);
  });

  it('fails one that allocates more, and names the line in the summary', () => {
    const rise = `${WORKLOAD}for (let i = 0; i < 40000; i++) globalThis.planted = new Array(100);\n`;
    const { name, status, stderr, summary } = runJob('rise', { [gate.env.PROGRAM]: rise });
    assert.deepEqual([name, status], ['Compare', 1], stderr);
    assert.match(summary, /Regression: .* 10%[^]*bench\/workload\.js:8\b.*new Array/);
  });

  it('stops where the project lacks the package, and asks no registry for it', () => {
    const { status, stderr } = runJob('missing', {
      'package.json': '{ "name": "app" }',
      'package-lock.json': '{ "name": "app", "lockfileVersion": 3, "packages": { "": { "name": "app" } } }',
    });
    assert.equal(status, 127, stderr);
    assert.match(stderr, /node_modules\/\.bin\/alloclens: No such file/);
  });
});
