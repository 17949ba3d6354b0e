// Which files `lint` finds below a folder.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../support/project';

const HOT = "for (const x of xs) log(new Set(['a']).has(x));\n";

const projectOf = (scripts, others = {}) =>
  new Project({ '.git/HEAD': '', ...Object.fromEntries(scripts.map((file) => [file, HOT])), ...others });

function found(project, folder, options) {
  const { stdout } = project.cli(['lint', '--format', 'json', folder], options);
  return JSON.parse(stdout).map(({ file }) => file.replaceAll(path.sep, '/'));
}

describe('the files below a folder', () => {
  it('are read where git ignores the named folder itself', () => {
    const project = projectOf(['a.js', 'out/b.js'], { '.gitignore': 'out' });
    assert.deepEqual([found(project, '.'), found(project, 'out')], [['a.js'], ['out/b.js']]);
  });

  it('follow the .gitignore of a folder with glob characters in its name, and no others do', () => {
    const project = projectOf(['[id]/a.js', '[id]/b.js', 'i/a.js'], { '[id]/.gitignore': 'a.js' });
    assert.deepEqual([found(project, '.'), found(project, '[id]')], [['[id]/b.js', 'i/a.js'], ['[id]/b.js']]);
  });

  it('follow the .gitignore files above it, of which the nearest decides', () => {
    const ignores = { '.gitignore': '*.js', 'src/.gitignore': '!kept.js' };
    const project = projectOf(['kept.js', 'src/lib/kept.js', 'src/lib/other.js'], ignores);
    for (const folder of ['.', 'src/lib']) assert.deepEqual(found(project, folder), ['src/lib/kept.js']);
  });

  it('include dot files, and nothing in dot folders or behind links', () => {
    const project = projectOf(['src/.a.js', 'src/.cache/b.js', 'other/c.js']);
    fs.symlinkSync(project.path('src'), project.path('src/loop'), 'junction');
    fs.symlinkSync(project.path('other'), project.path('src/link'), 'junction');
    assert.deepEqual(found(project, 'src'), ['src/.a.js']);
  });

  it('are found outside the working folder', () => {
    const project = projectOf(['here/a.js', 'there/b.js', 'there/c.js'], { 'there/.gitignore': 'c.js' });
    const files = found(project, '../there', { cwd: project.path('here') });
    assert.deepEqual(
      files.map((file) => path.resolve(project.path('here'), file)),
      [project.path('there/b.js')],
    );
  });
});
