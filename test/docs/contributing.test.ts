import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { Project, ROOT } from '../support/project';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const FILES = ['CONTRIBUTING.md', '.github/workflows/ci.yml', '.vscode/launch.json', '.vscode/tasks.json'];
const SCRIPT = /(?<=npm run )[\w:-]+/g;
/** A path below one of the checkout's folders, or the target of a Markdown link. */
const PATH = /(?<![\w.-])(?:src|test|docs|scripts|examples|media|\.ci|\.github|\.vscode)\/[\w./-]*\w|(?<=\]\()[^)#]+/g;

describe('the files for contributors', () => {
  for (const file of FILES)
    it(`name only scripts and files that exist: ${file}`, () => {
      const [scripts, paths] = [SCRIPT, PATH].map((pattern) => read(file).match(pattern) ?? []);
      assert.ok(scripts.length + paths.length > 0);
      const known = JSON.parse(read('package.json')).scripts;
      const missing = [
        ...scripts.filter((name) => !(name in known)),
        ...paths.filter((name) => !fs.existsSync(path.join(ROOT, name))),
      ];
      assert.deepEqual(missing, []);
    });

  it('start the same extension as the build makes, with a map to its sources', () => {
    const [{ preLaunchTask }] = JSON.parse(read('.vscode/launch.json')).configurations;
    const { tasks } = JSON.parse(read('.vscode/tasks.json'));
    const task = tasks.find(({ label }) => label === preLaunchTask);
    assert.equal(tasks.find(({ label }) => label === task.dependsOn).command, 'npm run build');
    // The last --outdir wins, which keeps this out of the build that other tests use.
    const out = new Project();
    const [command, ...args] = task.command.split(' ');
    const { status, stderr } = spawn.sync(command, [...args, `--outdir=${out.root}`], { cwd: ROOT, encoding: 'utf8' });
    assert.equal(status, 0, stderr);
    const code = (text) => text.replace(/^\/\/# source.*\n/m, '');
    assert.ok(
      code(out.read('extension.js')) === code(read('dist/extension.js')),
      'The task and scripts/build.ts differ.',
    );
    assert.ok(JSON.parse(out.read('extension.js.map')).sources.some((file) => file.endsWith('src/extension.ts')));
  });
});
