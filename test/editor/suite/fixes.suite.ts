import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../until';
import { executeCommand, hoverOn, open, profile, set } from './driver';

/** The Set is costly by its kind, and has nearly all the bytes. The regex is neither. */
const MIXED = `let hits = 0;
for (let i = 0; i < 250000; i++) {
  if (new Set([1, 2]).has(i)) hits++;
  if (i < 10 && /^1/.test(String(i))) hits++;
}
`;

const PIECES = `const lines = Array(100000).fill(process.argv.concat('a', 'b', 'c', 'd').join());
for (const line of lines) {
  globalThis.last = { list: [line], first: line.split(',')[0] };
}
`;

const COMPONENT = `<script setup>
const { words } = defineProps(['words']);
const small = words.filter((word) => new Set(['a', 'the']).has(word));
</script>

<template>{{ small }}</template>
`;

const findingsIn = ({ uri }) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'alloclens');

function reports(document, rules) {
  return until(() =>
    assert.deepEqual(
      findingsIn(document).map(({ code }) => code),
      rules,
    ),
  );
}

describe('fixes in the editor', () => {
  afterEach(async () => {
    for (const name of ['minSeverity', 'minShare']) await set(name, undefined);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('applies only what is costly with Fix all', async () => {
    const { document } = await open('all.mjs', MIXED);
    await reports(document, ['constant-collection', 'constant-regex']);
    await executeCommand('editor.action.sourceAction', { kind: 'source.fixAll.alloclens', apply: 'first' });
    await reports(document, ['constant-regex']);
    assert.match(document.getText(), /new Set[^]*for \([^]*\/\^1\//);
  });

  it('offers single fixes in a generated file, and no Fix all', async () => {
    const { document } = await open('made.mjs', `// @generated\n${MIXED}`);
    await reports(document, ['constant-collection', 'constant-regex']);
    const { range } = findingsIn(document)[0];
    const actions = await executeCommand('vscode.executeCodeActionProvider', document.uri, range);
    const titles = actions.map(({ title }) => title).join('\n');
    assert.match(titles, /^Hoist to /m);
    assert.doesNotMatch(titles, /all costly/);
  });

  it('reports only what reaches the lowest severity', async () => {
    const { document } = await open('severity.mjs', MIXED);
    await reports(document, ['constant-collection', 'constant-regex']);
    await set('minSeverity', 'warning');
    await reports(document, ['constant-collection']);
  });

  it('applies the lowest share once there is a profile', async () => {
    await set('minShare', '1%');
    await executeCommand('alloclens.clear');
    const { document } = await open('share.mjs', MIXED);
    await reports(document, ['constant-collection', 'constant-regex']);
    await profile();
    await reports(document, ['constant-collection']);
  });

  it('explains a line first in its hover, and offers a rewrite once a profile shows the cost', async () => {
    await executeCommand('alloclens.clear');
    const { document } = await open('pieces.mjs', PIECES);
    await reports(document, []);
    await profile();
    await reports(document, ['split-for-one']);
    const hover = await hoverOn(2);
    assert.match(hover, /(^|,)`split` makes an array, and a string for each piece\. .*\n\n\*\*Allocations/);
    assert.match(hover, /from `line\.split[^]*from `\[line\]`/);
    await executeCommand('editor.action.sourceAction', { kind: 'source.fixAll.alloclens', apply: 'first' });
    await until(() => assert.match(document.getText(), /^function firstPart[^]*firstPart\(line, ','\)/));
  });

  it('fixes a Vue component in a script that runs once', async () => {
    const { document } = await open('List.vue', COMPONENT);
    await reports(document, ['constant-collection']);
    const { range } = findingsIn(document)[0];
    assert.equal(document.getText(range), "new Set(['a', 'the'])");
    const [{ edit, command }] = await executeCommand(
      'vscode.executeCodeActionProvider',
      document.uri,
      range,
      'quickfix',
    );
    await vscode.workspace.applyEdit(edit);
    assert.match(document.getText(), /^<script>\n[^]*new Set[^]*<\/script>\n\n<script setup>/);
    await reports(document, []);
    await executeCommand(command.command, ...command.arguments);
    const selected = () => vscode.window.activeTextEditor.selections.map((one) => document.getText(one));
    await until(() => assert.deepEqual(selected(), ['A_THE_WORDS', 'A_THE_WORDS']));
  });
});
