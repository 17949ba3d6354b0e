import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { nodeOfVersion } from '../../scripts/other-nodes';
import { assertChurned, CHURN, Project, ROOT } from '../support/project';

const NAMES = ['RUNNER~1', 'a b', '%41%', '#', '[a]', 'a^b', 'é😀'];
const POSIX_NAMES = ['a|b', '?"', 'a\tb', 'a\\b'];

/** Asks about each name that Node and V8 have for our script and for the user's. */
const ASK = `
  const session = new (require('node:inspector').Session)();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.startPreciseCoverage');
  const { isOurScript } = require('./agent-probe.js');
  require('./mine.js');
  session.post('Profiler.takePreciseCoverage', (error, { result }) => {
    const answers = ['agent-probe.js', 'mine.js'].map((name) => {
      const file = require.resolve('./' + name);
      const { url } = result.find(({ url }) => url.endsWith(name));
      return [file, require('node:url').pathToFileURL(file).href, url].map(isOurScript);
    });
    console.log(JSON.stringify([...answers, isOurScript('file:///%')]));
  });`;

describe('an install path with characters that a file URL may escape', () => {
  for (const major of [20, 22, 24]) {
    it(`does not hide which scripts are the agent's, on Node ${major}`, () => {
      const entryPoints = [path.join(ROOT, 'src/profiler/agent/our-scripts.ts')];
      const [{ text }] = buildSync({ entryPoints, bundle: true, platform: 'node', write: false }).outputFiles;
      for (const name of process.platform === 'win32' ? NAMES : [...NAMES, ...POSIX_NAMES]) {
        const project = new Project({ 'agent-probe.js': text, 'mine.js': 'exports.a = 1;', 'ask.js': ASK }, { name });
        const { stdout, stderr } = spawnSync(nodeOfVersion(major), ['ask.js'], project.options());
        assert.equal(stdout.trim(), '[[true,true,true],[false,false,false],false]', `${name}: ${stdout}${stderr}`);
      }
    });
  }

  it("gives a profile of the program's lines alone", () => {
    const project = new Project(
      { 'a.mts': `const times: number = 200000;${CHURN}churn(times);` },
      { name: NAMES.join('') },
    );
    fs.cpSync(path.join(ROOT, 'dist'), project.path('dist'), { recursive: true });
    const { status, stderr } = project.node(['dist/cli.js', 'profile', '--out', project.out, 'a.mts']);
    assert.equal(status, 0, stderr);
    const run = project.saved();
    assert.deepEqual(
      run.profile.files.filter((file) => file.path.startsWith(project.path('dist'))),
      [],
    );
    assertChurned(run, 'a.mts', 200000);
  });
});
