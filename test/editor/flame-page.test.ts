import assert from 'node:assert/strict';
import { heaviestCalls } from '../../src/editor/worker/flame-page';

it("the flame graph's light calls are folded, and no byte is lost", () => {
  const tree = (...rows) => rows.map(([parent, number, bytes]) => ({ parent, function: number, bytes }));
  const calls = tree([-1, 0, 1], [0, 1, 2], [1, 2, 3], [0, 3, 0], [3, 4, 50]);
  assert.deepEqual(heaviestCalls(calls, 3, 9), tree([-1, 0, 1], [0, 9, 5], [0, 3, 0], [2, 4, 50]));
  assert.deepEqual(heaviestCalls(calls, 5, 9), calls);
});
