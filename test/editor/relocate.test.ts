import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { relocated } from '../../src/editor/worker/relocate';
import { hashSource } from '../../src/report/source-hash';

describe('a profile from another checkout', () => {
  let home;
  before(() => {
    home = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'alloclens-')));
    const files = {
      'one/src/app.js': 'other',
      'two/src/app.js': 'app\r\n',
      'two/src/edited.js': 'new',
      'old/src/app.js': 'app\n',
    };
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
      writeFileSync(path.join(home, name), text);
    }
  });
  after(() => rmSync(home, { recursive: true }));

  function placesOf(files) {
    const listed = Object.entries(files).map(([file, text]) => ({ path: file, package: null, hash: hashSource(text) }));
    const roots = ['one', 'two'].map((name) => path.join(home, name));
    return relocated({ run: { cwd: '/' }, files: listed }, roots).files.map((file) => file.path);
  }
  const inTwo = (name) => path.join(home, 'two/src', name);

  it('is found by its text, and takes changed files along', () => {
    const places = placesOf({ '/ci/src/edited.js': 'old', '/ci/src/app.js': 'app\n', 'node:fs': '', '/usr/x.js': '' });
    assert.deepEqual(places, [inTwo('edited.js'), inTwo('app.js'), 'node:fs', '/usr/x.js']);
  });

  it('may come from Windows, or from a folder that exists here too', () => {
    assert.deepEqual(placesOf({ 'D:\\a\\repo\\src\\app.js': 'app\n' }), [inTwo('app.js')]);
    assert.deepEqual(placesOf({ [path.join(home, 'old/src/app.js')]: 'app\n' }), [inTwo('app.js')]);
  });

  it('is not matched by a name alone', () => {
    assert.deepEqual(placesOf({ '/ci/src/app.js': 'a third text' }), ['/ci/src/app.js']);
  });
});
