import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { RULE_NAMES } from '../../src/analysis/rules/names';
import { uriBelow } from '../../src/cli/lint/sarif-paths';
import { Project } from '../support/project';

const HOT = "for (const word of process.argv) console.log(['a', 'b'].includes(word));\n";

function git(cwd, ...args) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'protocol.file.allow=always'];
  execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd, stdio: 'pipe' });
}

function repository(files) {
  const project = new Project(files, { name: 'my répo' });
  git(project.root, 'init');
  git(project.root, 'add', '.');
  git(project.root, 'commit', '--no-gpg-sign', '-m', 'Start');
  return project;
}

function sarif(project, folder, ...paths) {
  const { stdout } = project.cli(['lint', '--format', 'sarif', ...paths], { cwd: project.path(folder) });
  return JSON.parse(stdout).runs[0];
}

/** The findings' URIs, each of which must lead to a file. */
function uris(project, folder, ...paths) {
  const { results, originalUriBaseIds } = sarif(project, folder, ...paths);
  return results.map(({ locations }) => {
    const { uri, uriBaseId } = locations[0].physicalLocation.artifactLocation;
    assert.equal(fs.readFileSync(new URL(uri, originalUriBaseIds[uriBaseId]?.uri), 'utf8'), HOT);
    return uri;
  });
}

describe('SARIF for code scanning', () => {
  it("gives paths from the repository's root, wherever the command runs", () => {
    const project = repository({ 'packages/app/a.js': HOT, 'packages/b c/ü#%.js': HOT });
    const expected = ['packages/app/a.js', 'packages/b%20c/%C3%BC%23%25.js'];
    assert.deepEqual(uris(project, '.', '.'), expected);
    assert.deepEqual(uris(project, 'packages/app', '.', '../b c'), expected);
    assert.deepEqual(uris(project, '..', project.root), expected);
  });

  it('takes a worktree or a submodule for a repository', () => {
    const project = repository({ 'src/a.js': HOT });
    git(project.root, 'worktree', 'add', 'trees/next');
    assert.deepEqual(uris(project, 'trees/next/src', '.'), ['src/a.js']);
    git(project.root, 'submodule', 'add', repository({ 'lib/b.js': HOT }).root, 'vendor');
    assert.deepEqual(uris(project, 'vendor/lib', '.'), ['lib/b.js']);
    assert.deepEqual(uris(project, 'src', '../vendor'), ['vendor/lib/b.js']);
  });

  it('names the file that a symbolic link leads to', () => {
    const project = repository({ 'src/a.js': HOT });
    fs.symlinkSync(project.path('src'), project.path('link'), 'junction');
    assert.deepEqual(uris(project, '.', 'link/a.js'), ['src/a.js']);
  });

  it('starts at the working directory with no repository, and gives a file outside it in full', () => {
    const project = new Project({ 'app/..src/a.js': HOT, 'b.js': HOT });
    assert.deepEqual(uris(project, 'app', '..src/a.js'), ['..src/a.js']);
    assert.deepEqual(
      uris(project, 'app', '../b.js').map((uri) => fileURLToPath(uri)),
      [project.path('b.js')],
    );
  });

  it("writes Windows' paths with slashes, and takes no other drive for a part of the root", () => {
    assert.equal(uriBelow('C:\\repo', 'c:\\repo\\a b\\c.js'), 'a%20b/c.js');
    assert.equal(uriBelow('C:\\repo', 'D:\\repo\\c.js'), undefined);
  });

  it('describes each rule within the limits of GitHub, with a comment that does turn it off', () => {
    const project = new Project({ 'a.js': HOT });
    const { tool, results } = sarif(project, '.', '.');
    const { rules } = tool.driver;
    assert.deepEqual(
      rules.map(({ name }) => name),
      RULE_NAMES,
    );
    for (const { id, shortDescription, fullDescription, help, properties } of rules) {
      assert.ok(fullDescription.text.length > shortDescription.text.length && fullDescription.text.length <= 1024, id);
      assert.ok(help.markdown.includes('`') && !help.text.includes('`') && help.text.includes(id), id);
      assert.deepEqual(properties.tags, ['performance']);
    }
    const [comment] = /\/\/ [^`]+/.exec(rules[results[0].ruleIndex].help.markdown);
    project.write('a.js', `${comment}\n${HOT}`);
    assert.deepEqual(sarif(project, '.', '.').results, []);
  });
});
