import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { analyze, fixAll } from '../../src/analysis';

const read = (name) => readFileSync(path.join(__dirname, '../../docs', name), 'utf8');

describe("the docs' examples", () => {
  for (const [, rule, code] of read('rules.md').matchAll(/^## `(.*)`\s+```js\s([^]*?)```/gm)) {
    it(`show ${rule}`, () => {
      const measured = [{ line: 1, column: 1, count: 1, bytes: 1e6, optimizedAway: false }];
      assert.deepEqual(
        analyze(code, { fileName: 'a.mjs', measured }).findings.map((finding) => finding.rule),
        [rule],
      );
    });
  }

  it('show the fix as it is made', () => {
    const [before, after] = read('hoisting.md').match(/(?<=```js\r?\n)[^]*?(?=```)/g)!;
    assert.equal(fixAll(before, { fileName: 'a.mjs' }).text, after);
  });
});
