import assert from 'node:assert/strict';
import { fixAll } from '../../src/analysis';
import { RULES } from '../../src/analysis/rules';
import { RULE_NAMES } from '../../src/analysis/rules/names';
import { examples, readPage } from '../support/docs';
import { findings, HEAVY } from './programs';

const goesByBytes = (name) => RULES.some((rule) => rule.name === name && rule.goesByBytes);

function exampleOf(rule) {
  const [, code] = new RegExp(`^## \`${rule}\`\\s+\`\`\`jsx?\n([^]*?)\`\`\``, 'm').exec(readPage('rules.md')) ?? [];
  assert.ok(
    code,
    `docs/rules.md has no example of ${rule}. Add the heading "## \`${rule}\`", ` +
      'and directly below it a ```js block with code that the rule reports once.',
  );
  return code;
}

describe("the docs' examples", () => {
  for (const rule of RULE_NAMES) {
    it(`show ${rule}`, () => {
      const disabledRules = RULE_NAMES.filter((name) => name !== rule && goesByBytes(name));
      const found = findings(exampleOf(rule), { ...HEAVY, fileName: 'a.mjs', disabledRules }).map((one) => one.rule);
      assert.deepEqual(
        found,
        [rule],
        `The example of ${rule} in docs/rules.md must get that one finding, but gets [${found.join(', ')}].`,
      );
    });
  }

  for (const page of ['hoisting.md', 'rewrites.md']) {
    it(`show the fix as it is made: ${page}`, () => {
      const [before, after] = examples(page, 'js', 2);
      assert.equal(fixAll(before, { fileName: 'a.mjs' }).text, after);
    });
  }
});
