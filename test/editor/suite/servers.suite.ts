import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import http from 'node:http';
import * as vscode from 'vscode';
import { until } from '../until';
import { executeCommand, handles, hoverOn, inProject, markOn, open, profile, set, shows, write } from './driver';

const SERVER = `for (let i = 0; i < 300000; i++) globalThis.table = { i };
const server = require('node:http').createServer((request, response) => {
  for (let i = 0; i < 5000; i++) globalThis.row = { i };
  response.end(Buffer.alloc(1e6).subarray(0, 1));
});
server.listen(0, '127.0.0.1', () => require('node:fs').writeFileSync(__filename + '.port', String(server.address().port)));
`;

/** Starts a server, and gives what sends it requests and what stops it. */
async function serve(name) {
  await open(name, SERVER);
  const ended = profile();
  const portFile = inProject(`${name}.port`);
  await until(() => assert.ok(existsSync(portFile) && readFileSync(portFile, 'utf8')));
  const url = `http://127.0.0.1:${readFileSync(portFile, 'utf8')}`;
  const get = () => new Promise((done) => http.get(url, { agent: false }, (got) => got.resume().on('end', done)));
  return {
    send: async (requests) => {
      while (requests-- > 0) await get();
    },
    stop: () => executeCommand('alloclens.stop').then(() => ended),
  };
}

describe('a server', () => {
  after(() => Promise.all([set('skipRequests', undefined), executeCommand('alloclens.showTotals')]));

  it('is counted anew after Restart counting', async () => {
    const server = await serve('restarted.js');
    await server.send(10);
    await shows(0, '300k');
    await executeCommand('alloclens.restartCounting');
    await shows(0, undefined);
    await server.send(40);
    assert.match((await server.stop()).message, /40 requests .* left out/);
    await shows(2, '200k');
  });

  it('skips the requests of the setting, and shows figures for one, those outside the heap too', async () => {
    await set('skipRequests', 10);
    const server = await serve('skipping.js');
    await server.send(50);
    await server.stop();
    await shows(2, '200k');
    assert.equal(markOn(0), undefined);
    assert.match(markOn(3).note, /^≈40 MB · \d+% · outside the heap$/);
    await executeCommand('alloclens.showPerRequest');
    await shows(2, '5k');
    assert.match(markOn(3).note, /^≈1 MB per request/);
    assert.match(await hoverOn(3), /\(per request\)[^]*\*\*1 MB\*\* outside the heap/);
    const [first] = await handles().view.getChildren();
    assert.deepEqual([first.label, first.description.split(' · ')[0]], ['skipping.js:4', '≈1 MB']);
  });

  it('refuses Restart counting while nothing runs', async () => {
    assert.match((await executeCommand('alloclens.restartCounting')).message, /No program is being profiled/);
  });
});

describe('a module that only exports', () => {
  it('is run through the test that was chosen for it, from then on', async () => {
    write('shapes/index.js', `module.exports = require('./square.js');`);
    write('shapes/demo.js', `require('.').squares(7);`);
    write('shapes/test/index.test.js', `require('node:test').test('a', () => void require('..').squares(250000));`);
    await open('shapes/square.js', `exports.squares = (n) => {\n  while (n--) globalThis.kept = { n };\n};\n`);
    assert.match((await profile()).message, /square\.js only exports functions, and none of them ran/);

    let outcome;
    void executeCommand('alloclens.profileThrough').then((result) => (outcome = result));
    await until(async () => {
      await executeCommand('workbench.action.acceptSelectedQuickOpenItem');
      assert.match(outcome?.message, /^index\.test\.js: /);
    });
    await shows(1, '250k');
    await executeCommand('alloclens.clear');
    assert.match((await profile()).message, /^index\.test\.js: /);
    await shows(1, '250k');
  });
});

describe('a source that only a map has', () => {
  it('opens read-only from its hotspot, with marks and a hover', async () => {
    const source = '// From the map.\nfor (let i = 0; i < 250000; i++) globalThis.kept = { i };\n';
    const map = { version: 3, sources: ['src/Loop.ts'], sourcesContent: [source], names: [], mappings: 'AACA' };
    write('node_modules/packed/index.js.map', JSON.stringify(map));
    write(
      'node_modules/packed/index.js',
      `for(let i=0;i<25e4;i++)globalThis.kept={i};\n//# source${'MappingURL'}=index.js.map`,
    );
    await open('packed.js', `require('packed');`);
    await profile();
    const row = (await handles().view.getChildren()).find(({ label }) => label === 'Loop.ts:2');
    await executeCommand(row.command.command, row.command.arguments[0]);
    const { document, selection } = vscode.window.activeTextEditor;
    assert.deepEqual([document.uri.scheme, document.getText(), selection.start.line], ['alloclens-source', source, 1]);
    await shows(1, '250k');
    assert.match(await hoverOn(1), /ran 250,000 times/);
  });
});
