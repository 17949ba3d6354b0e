import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { pathInside } from '../../../src/system/paths';
import { LIBRARY } from '../fixtures';
import { until } from '../until';
import { executeCommand, handles, hoverOn, inProject, LOOP, markOn, open, profile, set, shows, write } from './driver';

const CALLS = `const { grow, times } = require('fat');
function fill() {
  globalThis.kept = grow(100);
}
function often() {
  for (let i = 0; i < 60000; i++) fill();
}
function either(i) {
  if (i % 2) globalThis.kept = grow(50);
  else globalThis.kept = grow(51);
}
often();
times(20000, (i) => {
  fill();
  either(i);
  globalThis.kept = \`a label for the row \${i}\`;
});
`;
const labels = (rows) => rows.map(({ label }) => label);
const rows = () => handles().view.getChildren();
const cursor = () => {
  const { document, selection } = vscode.window.activeTextEditor;
  return `${path.basename(document.fileName)}:${selection.start.line + 1}`;
};

describe('marks', () => {
  it('tell a bound, a hidden allocation and one that V8 removed', async () => {
    await open(
      'kinds.js',
      `function sum(i) {
  const point = { x: i, y: 1 };
  return (point.x + point.y) & 7;
}
function pad(options = {}) {
  globalThis.kept = options;
}
function halve(i) {
  globalThis.half = i + 0.5;
}
for (let i = 0; i < 30000000; i++) sum(i);
for (let i = 0; i < 200000; i++) pad(i % 2 ? globalThis : undefined), halve(i);
`,
    );
    await profile();
    await shows(4, '100k');
    await shows(8, /^≈\d+k$/);
    assert.deepEqual(markOn(1), { label: '30M', heat: 0, dimmed: true, note: 'optimized away' });
    // Coverage has no count of a default value.
    await set('counts', 'coverage');
    await profile().finally(() => set('counts', undefined));
    await shows(4, '≤200k');
    assert.match((await executeCommand('alloclens.compare')).message, /from counters and the later from coverage/);
    await executeCommand('alloclens.clear');
  });

  it('appear while a program still runs', async () => {
    await open('live.js', `${LOOP}setInterval(() => {}, 1000);\n`);
    const outcome = profile();
    try {
      await shows(2, '250k');
      assert.match(await hoverOn(2), /\(so far\)/);
      assert.match((await executeCommand('alloclens.compare')).message, /No finished profile/);
    } finally {
      await executeCommand('alloclens.stop');
      await outcome;
    }
    assert.match(await hoverOn(2), /Allocations/);
    assert.doesNotMatch(await hoverOn(2), /so far/);
  });
});

describe('the Hotspots view', () => {
  it('marks a fix in a file that is not open, applies it, and follows the lines that moved', async () => {
    write('closed.js', LOOP);
    await open('entry.js', "require('./closed.js');\n");
    await profile();
    await executeCommand('alloclens.showHotspots');
    const marks = async () => (await rows()).slice(0, 2).map(({ label, contextValue }) => `${label} ${contextValue}`);
    await until(async () => assert.deepEqual(await marks(), ['closed.js:4 fixable', 'closed.js:3 undefined']));
    await executeCommand('alloclens.fixHotspot', (await rows())[0]);
    const lines = vscode.window.activeTextEditor.document.getText().split('\n');
    const lineOf = (code) => lines.findIndex((line) => line.includes(code)) + 1;
    assert.ok(lineOf('new Set') > 0 && lineOf('new Set') < lineOf('for ('));
    const moved = [`closed.js:${lineOf('.has(')} undefined`, `closed.js:${lineOf('kept')} undefined`];
    await until(async () => assert.deepEqual(await marks(), moved));
  });
});

describe('a program that calls a library', () => {
  let editor;
  before(async () => {
    write('node_modules/fat/index.js', LIBRARY);
    editor = await open('calls.js', CALLS);
    // Where V8 inlines a call, its line is known. These tests need one that is not.
    await set('inlining', false);
    await profile();
  });
  after(() => set('inlining', undefined));

  it("is charged the library's bytes on the calling line, or else on the function", async () => {
    await shows(2, /^↳(6[4-9]|7[0-2]) MB$/);
    assert.match(markOn(2).note, /% · in fat$/);
    assert.match(markOn(7).note, /in fat, from somewhere in this function$/);
    const hover = await hoverOn(2);
    assert.match(hover, /libraries it calls\*\*: ≈\d+ MB[^]*`grow` of `fat`/);
    assert.match(
      hover,
      /callers\*\* of `fill`\n\n- ≈(4[89]|5\d) MB for `often` in `calls.js`, \[line 6\].*\n- ≈1\d MB/,
    );
    // What a library's callback allocates stays on the callback's line.
    assert.match(await hoverOn(15), /Allocations/);
    assert.doesNotMatch(await hoverOn(12), /MB in `times`/);
  });

  it('has hotspots that group, sort and filter', async () => {
    const after = async (command, ...args) => {
      await executeCommand(`alloclens.${command}`, ...args);
      return labels(await rows());
    };
    assert.deepEqual(labels(await rows()).slice(0, 3), ['index.js:2', 'calls.js:3', 'calls.js:8']);
    assert.equal((await after('groupHotspots', 'package'))[0], 'fat');
    assert.deepEqual(labels((await rows())[0].children).slice(0, 1), ['index.js:2']);
    assert.equal((await after('groupHotspots', 'class'))[0], 'Array');
    assert.deepEqual((await after('groupHotspots', 'file')).slice(0, 2).sort(), ['calls.js', 'index.js']);
    assert.deepEqual(await after('showMyCodeOnly'), ['calls.js']);
    assert.deepEqual((await after('groupHotspots', 'function')).slice(0, 2), ['fill', 'either']);
    await after('groupHotspots', 'line');
    assert.equal((await after('sortByCount'))[0], 'calls.js:16');
    await after('sortByBytes');
    assert.deepEqual(await after('showStringsOnly'), ['calls.js:16']);
    await after('showAllClasses');
  });

  it('steps through its hotspots, also after an edit', async () => {
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '\n'));
    const visited = [];
    for (const command of ['next', 'next', 'previous']) {
      await executeCommand(`alloclens.${command}Hotspot`);
      visited.push(cursor());
    }
    assert.deepEqual(visited, ['calls.js:4', 'calls.js:9', 'calls.js:4']);
    await executeCommand('alloclens.showAllCode');
  });

  it('is compared with its previous run, callees included, and again after the next', async () => {
    assert.equal(
      await editor.edit((edit) => edit.replace(editor.document.lineAt(3).range, '  globalThis.kept = grow(10);')),
      true,
    );
    await executeCommand('alloclens.runAgain');
    assert.match(
      (await executeCommand('alloclens.compare')).message,
      /^Since calls\.js of .*: -(5\d|6[0-4]) MB \(-7\d%\)/,
    );
    await shows(3, /^-(5\d|6[0-4]) MB$/);
    await shows(8, '=');
    await executeCommand('alloclens.runAgain');
    await shows(3, '=');
    await executeCommand('alloclens.stopComparing');
    await shows(3, /^↳/);
  });

  it('is saved, opened as if from another machine, and outlasts a bad file', async () => {
    const saved = vscode.Uri.file(inProject('saved.json'));
    await executeCommand('alloclens.saveProfile', saved);
    await executeCommand('alloclens.clear');
    await shows(3, undefined);
    const recorded = JSON.parse(readFileSync(saved.fsPath, 'utf8'));
    for (const file of recorded.files) {
      const inside = pathInside(inProject(''), file.path);
      if (inside !== undefined) file.path = `/builds/job-1/${inside}`;
    }
    assert.equal(
      (await executeCommand('alloclens.openProfile', write('ci/run.json', JSON.stringify(recorded)))).ok,
      true,
    );
    await shows(3, /^↳/);
    assert.match(
      (await executeCommand('alloclens.openProfile', write('other.json', '{}'))).message,
      /not an Alloc Lens/,
    );
    await executeCommand('alloclens.nextHotspot');
    assert.equal(vscode.window.activeTextEditor.document.fileName, inProject('node_modules/fat/index.js'));
  });
});
