import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fixAll } from '../../src/analysis';
import { RULES } from '../../src/analysis/rules';
import { RULE_NAMES } from '../../src/analysis/rules/names';
import { findings, HEAVY } from './programs';

const read = (name) => readFileSync(path.join(__dirname, '../../docs', name), 'utf8');

const goesByBytes = (name) => RULES.some((rule) => rule.name === name && rule.goesByBytes);

describe("the docs' examples", () => {
  for (const [, rule, code] of read('rules.md').matchAll(/^## `(.*)`\s+```jsx?\s([^]*?)```/gm)) {
    it(`show ${rule}`, () => {
      const others = RULE_NAMES.filter((name) => name !== rule);
      assert.deepEqual(
        findings(code, { ...HEAVY, fileName: 'a.mjs', disabledRules: others.filter(goesByBytes) }).map(
          (finding) => finding.rule,
        ),
        [rule],
      );
    });
  }

  it('show the fix as it is made', () => {
    const [before, after] = read('hoisting.md').match(/(?<=```js\r?\n)[^]*?(?=```)/g)!;
    assert.equal(fixAll(before, { fileName: 'a.mjs' }).text, after);
  });
});
