import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { RULES } from '../../src/analysis/rules';
import { RULE_NAMES } from '../../src/analysis/rules/names';

const NOT_RULES = ['index.ts', 'names.ts', 'rule.ts'];
const files = readdirSync(path.join(__dirname, '../../src/analysis/rules')).filter((file) => !NOT_RULES.includes(file));

describe('each file in src/analysis/rules', () => {
  it('is registered once', () => {
    assert.ok(files.length > 0);
    for (const file of files) {
      const name = path.basename(file, '.ts');
      const entries = RULE_NAMES.filter((entry) => entry === name);
      assert.equal(entries.length, 1, `List '${name}' once in RULE_NAMES, in src/analysis/rules/names.ts.`);
    }
  });

  it('exports a rule with the name of the file', () => {
    for (const [at, name] of RULE_NAMES.entries())
      assert.equal(RULES[at]?.name, name, `${name}.ts must export \`rule\`, with the name '${name}'.`);
  });

  it('has a test', () => {
    for (const name of RULE_NAMES)
      assert.ok(existsSync(path.join(__dirname, `rules/${name}.test.ts`)), `Add test/analysis/rules/${name}.test.ts.`);
  });
});
