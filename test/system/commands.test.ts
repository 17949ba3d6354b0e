import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assertChurned, CHURN, Project } from '../support/project';

const ARGUMENTS = [
  'two words',
  'say "hi"',
  '{"a": "x & y", "b": "<z>"}',
  '"a | b',
  "it's",
  'a^b (c) !d!',
  'C:\\a b\\',
  'back\\"slash',
  '',
  'größe',
];
const ECHO = `${CHURN}churn(200000); console.log(JSON.stringify(process.argv.slice(2)));`;

/** A tool as npm installs one: a script for a shell, and one for cmd.exe. */
function addTool(project, folder) {
  project.write(`${folder}/echo.js`, ECHO);
  project.write(`${folder}/say`, '#!/bin/sh\nexec node "$(dirname "$0")/echo.js" "$@"\n');
  project.write(`${folder}/say.cmd`, '@ECHO off\r\nnode "%~dp0\\echo.js" %*\r\n');
  fs.chmodSync(project.path(`${folder}/say`), 0o755);
}

describe("a command's arguments", () => {
  for (const folder of ['global tools', 'node_modules/.bin']) {
    it(`reach a tool in ${folder} as they were given`, () => {
      const project = new Project({}, { name: 'my project (1)' });
      addTool(project, folder);
      const run = project.profile(['--', `${folder}/say`, ...ARGUMENTS]);
      assert.deepEqual([run.stderr, JSON.parse(run.stdout)], ['', ARGUMENTS]);
      assertChurned(run, `${folder}/echo.js`, 200000);
    });
  }

  it('keep their percent signs', () => {
    const project = new Project();
    addTool(project, 'tools');
    const words = ['100%', '%PATH%', '"%"', '%%', 'a\\%b'];
    assert.deepEqual(JSON.parse(project.profile(['--', 'tools/say', ...words]).stdout), words);
  });

  it('reach npm as they were given', () => {
    const project = new Project({ 'package.json': '{}' });
    const settings = ARGUMENTS.filter(Boolean);
    project.cli(['profile', '--', 'npm', 'pkg', 'set', ...settings.map((text, at) => `said[${at}]=${text}`)]);
    assert.deepEqual(JSON.parse(project.read('package.json')).said, settings);
  });

  for (const command of [
    ['npm', 'run', '--silent', 'say', '--'],
    ['npx', '--no', 'say'],
  ]) {
    it(`reach a tool through ${command[0]}, with spaces`, () => {
      const project = new Project({ 'package.json': '{ "scripts": { "say": "say" } }' }, { name: 'my project' });
      addTool(project, 'node_modules/.bin');
      const run = project.profile(['--', ...command, 'two words', 'one']);
      assert.match(run.stdout, /^\["two words","one"\]$/m);
      assertChurned(run, path.join('node_modules/.bin/echo.js'), 200000);
    });
  }

  it('do not hide that the command is missing', () => {
    const { status, stderr } = new Project().cli(['profile', '--', 'no-such-tool', 'a b']);
    assert.match(stderr, /Cannot start "no-such-tool" \(ENOENT\)/);
    assert.equal(status, 2);
  });
});
