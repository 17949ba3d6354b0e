import assert from 'node:assert/strict';
import fs from 'node:fs';
import { findNode } from '../../src/profiler/find-node';
import { Project } from '../support/project';

/** A home with a shim at each of `places`, which notes that it ran and hands over to the real Node. */
function homeWith(places, files = {}) {
  const home = new Project(files);
  for (const place of places) {
    home.write(place, `#!/bin/sh\necho '${place}' > '${home.path('ran')}'\nexec '${process.execPath}' "$@"\n`);
    fs.chmodSync(home.path(place), 0o755);
  }
  const find = async (search = {}, env = {}) => {
    const found = await findNode({
      cwd: home.root,
      env: { HOME: home.root, PATH: home.path('bin'), ...env },
      ...search,
    });
    assert.deepEqual(found, { path: process.execPath, version: process.version, env: {} });
    return home.read('ran').trim();
  };
  return { home, find };
}

describe('finding Node', () => {
  const NVM = ['v20.9.0', 'v22.1.0', 'v20.11.0'].map((version) => `.nvm/versions/node/${version}/bin/node`);

  it('takes the setting before the PATH, and the PATH before a version manager', async () => {
    const { find } = homeWith(['mine/node', 'bin/node', '.volta/bin/node']);
    assert.equal(await find({ configured: '~/mine/node' }), 'mine/node');
    assert.equal(await find(), 'bin/node');
  });

  it('asks the login shell, whose start-up files may set the PATH', async () => {
    const { find } = homeWith(['late/node'], { '.profile': 'echo welcome; PATH="$HOME/late:$PATH"' });
    assert.equal(await find({}, { SHELL: '/bin/sh' }), 'late/node');
  });

  for (const place of ['.volta/bin/node', '.local/share/fnm/aliases/default/bin/node']) {
    it(`finds ${place}`, async () => assert.equal(await homeWith([place]).find(), place));
  }

  it("takes nvm's newest version, or the one that .nvmrc names", async () => {
    assert.equal(await homeWith(NVM).find(), NVM[1]);
    assert.equal(await homeWith(NVM, { '.nvmrc': '20\r\n' }).find(), NVM[2]);
  });

  it("falls back on the editor's runtime, and otherwise says what to install", async () => {
    const { home, find } = homeWith(['editor']);
    assert.equal(await find({ fallback: home.path('editor') }), 'editor');
    await assert.rejects(find(), /No Node was found\. Install Node 20/);
  });

  it('refuses a Node older than 20', async () => {
    const { home, find } = homeWith(['old'], {
      'as-18.js': `Object.defineProperty(process, 'version', { value: 'v18.20.0' });`,
    });
    home.write('old', `#!/bin/sh\nexec '${process.execPath}' -r ./as-18.js "$@"\n`);
    await assert.rejects(find({ configured: './old' }), /is Node v18\.20\.0, and Alloc Lens needs Node 20 or later/);
  });
});
