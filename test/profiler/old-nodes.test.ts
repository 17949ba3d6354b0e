import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import semver from 'semver';
import manifest from '../../package.json';
import { nodeOfVersion } from '../../scripts/other-nodes';
import { OLDEST_NODE, OLDEST_NODE_FOR_TYPESCRIPT } from '../../src/profiler/agent/node-version';
import { assertChurned, CHURN, CLI, Project, ROOT } from '../support/project';

const first = (version) => semver.coerce(version).version;
const HOT = "for (const word of process.argv) console.log(['a', 'b'].includes(word));";
const TRACE = `console.log(require(${JSON.stringify(path.join(ROOT, 'dist/index.js'))}).trace(() => ({ a: 1 })).objects)`;

describe('old versions of Node', function () {
  this.timeout(300000);

  it('are those that package.json and the docs name', () => {
    assert.equal(manifest.engines.node, `>=${OLDEST_NODE}`);
    const { markdownDescription } = manifest.contributes.configuration.properties['alloclens.nodePath'];
    assert.ok(markdownDescription.includes(`${OLDEST_NODE} or later, and ${OLDEST_NODE_FOR_TYPESCRIPT} or later`));
    assert.ok(fs.readFileSync(path.join(ROOT, 'docs/api.md'), 'utf8').includes(`Node ${OLDEST_NODE} or later`));
  });

  it('profile JavaScript, lint and trace from the oldest on', () => {
    const project = new Project({ 'a.js': `${CHURN}churn(200000);`, 'hot.js': HOT });
    const run = (...args) => spawnSync(nodeOfVersion(first(OLDEST_NODE)), args, project.options());
    assert.match(run(CLI, 'profile', '--out', project.out, 'a.js').stderr, /on Node v20\.0\.0/);
    assertChurned(project.saved(), 'a.js', 200000);
    assert.match(run(CLI, 'lint', 'hot.js').stdout, /constant-array/);
    assert.equal(run('-e', TRACE).stdout, '1\n');
  });

  it('are refused below that by the command and by a trace', () => {
    const project = new Project({ 'hot.js': HOT });
    const run = (...args) => spawnSync(nodeOfVersion('18.20.8'), args, project.options());
    const refusal = /is Node v18\.20\.8, and Alloc Lens needs Node 20 or later\. Run it with a newer Node\./;
    for (const command of ['profile', 'lint']) {
      const { status, stderr } = run(CLI, command, 'hot.js');
      assert.match(stderr, refusal);
      assert.equal(status, 2);
    }
    assert.equal(run(CLI, '--version').stdout.trim(), manifest.version);
    assert.match(run('-e', TRACE).stderr, refusal);
  });

  // 20.6 has import assertions in place of attributes. In 20.17 and 22.0, `_compile` takes a boolean for the format.
  for (const version of [first(OLDEST_NODE_FOR_TYPESCRIPT), '21.0.0', '20.17.0', '22.0.0']) {
    it(`run TypeScript that imports JSON and CommonJS, on ${version}`, () => {
      const project = new Project({
        'a.mts': `import times from './times.json';\nimport churn from './lib.cts';\nchurn(times);`,
        'lib.cts': `${CHURN}export = churn;`,
        'times.json': '200000',
      });
      const run = project.profile(['--node', nodeOfVersion(version), 'a.mts']);
      assert.equal(run.status, 0, run.stderr);
      assertChurned(run, 'lib.cts', 200000);
    });
  }

  it('are refused for TypeScript alone just below that', () => {
    const test = "import { test } from 'node:test';\ntest('a', () => {});";
    const project = new Project({ 'a.ts': CHURN, 'a.test.ts': test, 'a.js': `${CHURN}churn(200000);` });
    const node = nodeOfVersion('20.5.1');
    for (const { status, stderr } of [
      project.cli(['profile', '--node', node, 'a.ts']),
      project.cli(['profile', '--node', node, 'a.test.ts']),
      spawnSync(node, [CLI, 'profile', 'a.ts'], project.options()),
    ]) {
      assert.match(stderr, /^alloclens: .* is Node v20\.5\.1, .* 20\.6 or later to run TypeScript or JSX\. Update/);
      assert.equal(status, 2);
    }
    assertChurned(project.profile(['--node', node, 'a.js']), 'a.js', 200000);
  });
});
