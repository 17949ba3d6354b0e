import assert from 'node:assert/strict';
import { until } from '../until';
import { executeCommand, handles, hoverOn, markOn, open, profile, set } from './driver';

const OPTIONS = ['retained', 'strings', 'deopts'];

describe('the rest of the heap', () => {
  after(() => Promise.all(OPTIONS.map((name) => set(name, undefined))));

  it('shows what stays alive, repeated strings and deoptimizations in marks, hover and Hotspots', async () => {
    await open(
      'heap.js',
      `globalThis.rows = [];
function load(json) {
  rows.push({ status: JSON.parse(json) });
}
function read(point) {
  return point.x;
}
for (let i = 0; i < 50000; i++) load('"[awaiting](command:x) confirmation"');
for (const end = Date.now() + 2500; Date.now() < end; );
for (let shape = 0; shape < 7; shape++) {
  const point = { ['key' + shape]: 1, x: shape };
  for (const end = Date.now() + 200; Date.now() < end; ) for (let i = 0; i < 1e4; i++) read(point);
}
`,
    );
    for (const name of OPTIONS) await set(name, true);
    await executeCommand('alloclens.showHotspots');
    await profile();
    await until(() => assert.match(markOn(2)?.note, /≈[\d.]+ MB retained$/));
    assert.match(await hoverOn(2), /≈[\d.]+ MB\*\* still alive at the end/);
    assert.deepEqual([markOn(5).label, /different shapes/.test(markOn(5).note)], ['deopt', true]);
    assert.match(await hoverOn(5), /Deoptimized \d times\*\*: objects of different shapes reach this line/);

    const [alive, strings, deopts] = await handles().view.getChildren();
    assert.deepEqual(
      [alive, strings, deopts].map(({ label, children }) => [label, children[0].label]),
      [
        ['Still alive at the end', 'heap.js:3'],
        ['Repeated strings', '"[awaiting](command:x) confirmation"'],
        ['Repeated deoptimizations', 'heap.js:6'],
      ],
    );
    assert.match(strings.children[0].description, /^50,000 copies .* Object\.status$/);
  });
});
