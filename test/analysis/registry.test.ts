import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { registerRules } from '../../scripts/register-rules';
import { RULES } from '../../src/analysis/rules';
import { RULE_NAMES } from '../../src/analysis/rules/names';
import { Project, ROOT } from '../support/project';

const NOT_RULES = ['index.ts', 'names.ts', 'rule.ts'];
const files = readdirSync(path.join(__dirname, '../../src/analysis/rules')).filter((file) => !NOT_RULES.includes(file));

describe('each file in src/analysis/rules', () => {
  it('is registered once', () => {
    assert.ok(files.length > 0);
    for (const file of files) {
      const name = path.basename(file, '.ts');
      const entries = RULE_NAMES.filter((entry) => entry === name);
      assert.equal(entries.length, 1, `Run "npm run build", which lists '${name}' in RULE_NAMES.`);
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

describe('the build', () => {
  const LISTS = ['src/analysis/rules/names.ts', 'package.json'];

  it('registers a new rule first, and leaves both lists as they were once it is removed', () => {
    const texts = LISTS.map((file) => readFileSync(path.join(ROOT, file), 'utf8'));
    const project = new Project();
    for (const file of [...files, ...NOT_RULES]) project.write(`src/analysis/rules/${file}`, '');
    LISTS.forEach((file, at) => project.write(file, texts[at]));
    assert.deepEqual(registerRules(project.root), []);

    project.write('src/analysis/rules/made-up.ts', '');
    assert.deepEqual(registerRules(project.root), LISTS);
    assert.deepEqual(require(project.path(LISTS[0])).RULE_NAMES, ['made-up', ...RULE_NAMES]);
    const choices = (text) =>
      JSON.parse(text).contributes.configuration.properties['alloclens.disabledRules'].items.enum;
    assert.deepEqual(choices(project.read('package.json')), ['made-up', ...choices(texts[1])]);

    rmSync(project.path('src/analysis/rules/made-up.ts'));
    registerRules(project.root);
    assert.deepEqual(
      LISTS.map((file) => project.read(file)),
      texts,
    );
  });
});
