import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../until';
import { executeCommand, inProject, LOOP, open, profile, set, shows } from './driver';

describe('in the editor', () => {
  it('refuses no editor, an untitled file and a text file', async () => {
    assert.match((await profile()).message, /Open a JavaScript/);
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'javascript' }));
    assert.match((await profile()).message, /untitled/);
    await open('notes.txt', '');
    assert.match((await profile()).message, /not a program/);
  });

  it('counts a program that throws, hovers, follows edits and clears', async () => {
    const editor = await open('a b.mjs', `${LOOP}throw new Error('late');\n`);
    assert.match((await profile()).message, /exited with code 1/);
    await shows(2, '250k');
    const hovers = await executeCommand('vscode.executeHoverProvider', editor.document.uri, new vscode.Position(2, 0));
    assert.match(hovers.map(({ contents }) => contents[0].value).join(), /ran 250,000 times/);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '\n\n'));
    await shows(4, '250k');
    await editor.edit((edit) => edit.insert(new vscode.Position(4, 2), 'void 0, '));
    await shows(4, undefined);
    await shows(5, '250k');
    await executeCommand('alloclens.clear');
    await shows(5, undefined);
  });

  it('keeps the last profile after a syntax error or a wrong Node', async () => {
    const { document } = await open('good.cts', LOOP);
    await profile();
    await open('bad.js', 'const = ;');
    assert.match((await profile()).message, /syntax error on line 1/);
    await set('nodePath', inProject('no-node'));
    const { message } = await profile();
    await set('nodePath', undefined);
    assert.match(message, /does not run as Node/);
    await vscode.window.showTextDocument(document);
    await shows(2, '250k');
  });

  it('gives the whole profile of an endless program on Stop', async () => {
    await open('endless.cjs', `${LOOP}require('fs').writeFileSync('ready', '');\nfor (;;);\n`);
    const outcome = profile();
    await until(() => assert.ok(existsSync(inProject('ready'))));
    await executeCommand('alloclens.stop');
    assert.equal((await outcome).ok, true);
    await shows(2, '250k');
  });

  it('profiles an npm script', async () => {
    writeFileSync(inProject('package.json'), '{ "scripts": { "go": "node script.js" } }');
    await open('script.js', LOOP);
    const outcome = executeCommand('alloclens.profileScript');
    const accept = setInterval(() => executeCommand('workbench.action.acceptSelectedQuickOpenItem'), 200);
    const { message } = await outcome;
    clearInterval(accept);
    assert.match(message, /^npm run go: ≈/);
    await shows(2, '250k');
  });

  it('gives a finding its cost, and hoists it in one undo step', async () => {
    const { document } = await open('fix.js', LOOP);
    await profile();
    const { range } = await until(() => {
      const found = vscode.languages.getDiagnostics(document.uri).find(({ source }) => source === 'alloclens');
      assert.match(found.message, /Measured: 250,000 times, ≈/);
      return found;
    });
    const actions = await executeCommand('vscode.executeCodeActionProvider', document.uri, range, 'quickfix');
    await vscode.workspace.applyEdit(actions.find(({ title }) => title.startsWith('Hoist')).edit);
    assert.match(document.getText(), /new Set[^]*for \(/);
    await vscode.window.showTextDocument(document);
    await executeCommand('undo');
    await until(() => assert.equal(document.getText(), LOOP));
  });
});
