import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ProfileIndex } from '../../src/editor/worker/profile-index';
import { FileMap } from '../../src/system/file-map';
import { CHURN, Project, until } from '../support/project';
import { IS_WINDOWS, linkFolder } from '../support/system';

const HOT_LINE = 5;
const SOURCE = `interface Unused {\n}${CHURN}churn(200000);
let found = 0;
for (let i = 0; i < 1e5; i++) if (new Set(['a', 'b']).has('a')) found++;
console.log('ready');
setInterval(() => {}, 1000);`;

/** Other names of a folder, as an editor or a terminal may have them. */
const spellings = {
  'through a link': (folder) => {
    linkFolder(folder, `${folder}-link`);
    return `${folder}-link`;
  },
  ...(process.platform !== 'linux' && { 'in other letter case': (folder) => folder.toUpperCase() }),
  ...(process.platform === 'darwin' && { 'with decomposed accents': (folder) => folder.normalize('NFD') }),
  ...(IS_WINDOWS && {
    'with a lower-case drive': (folder) => folder[0].toLowerCase() + folder.slice(1),
    'on a share': (folder) => `\\\\127.0.0.1\\${folder[0]}$${folder.slice(2)}`,
  }),
};

describe('a TypeScript file that is named', () => {
  for (const [name, spell] of Object.entries(spellings)) {
    for (const counts of ['counters', 'coverage']) {
      it(`${name} has marks while it runs and findings with numbers, by ${counts}`, async () => {
        const project = new Project({ 'a.ts': SOURCE }, { name: 'My caf\u00e9' });
        const file = path.join(spell(project.root), 'a.ts');
        const countsOfHotLine = (named) => {
          const sites = new ProfileIndex(project.saved().profile).lineDetails(named, HOT_LINE - 1)?.sites ?? [];
          return String(sites[0]?.count);
        };
        const run = project.start(['--live', '--counts', counts, '--stop-file', 'stop', file]);
        try {
          await until(() => fs.existsSync(project.out) && countsOfHotLine(file) === '200000', 'no live marks came');
        } finally {
          project.write('stop', '');
          await run.closed;
        }
        assert.deepEqual([countsOfHotLine(file), project.saved().profile.run.warnings], ['200000', []]);
        const { stdout } = project.cli(['lint', '--format', 'json', '--profile', project.out, file]);
        assert.match(stdout, /"count": ?100000/);
      });
    }
  }
});

describe('a map of files', () => {
  it('tells apart files on disk that differ only in letter case, where the disk does', () => {
    const project = new Project({ 'app.js': '', 'App.js': '' });
    const files = new FileMap([[project.path('app.js'), 1]], 'darwin');
    assert.equal(files.get(project.path('App.js')), fs.readdirSync(project.root).length === 1 ? 1 : undefined);
  });

  it('finds a file that is not on disk by its spelling', () => {
    const files = new FileMap([['/private/var/caf\u00e9/A.ts', 1]], 'darwin');
    assert.deepEqual([files.get('/var/cafe\u0301/a.ts'), files.get('/var/cafe/a.ts')], [1, undefined]);
  });
});
