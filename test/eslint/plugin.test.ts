import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import * as tsParser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { analyze, fixAll } from '../../src/analysis';
import { RULE_NAMES } from '../../src/analysis/rules/names';
import plugin from '../../src/eslint';
import { Project, ROOT } from '../support/project';

const HOT = "for (const s of 'ab') log(/a/.test(s), new Set(['b']).has(s));\n";
const config = (more = {}) => [{ files: ['**/*.{js,cjs,ts,vue}'] }, plugin.configs.recommended, more];
const ruleIds = (messages) => messages.map(({ ruleId }) => ruleId.replace('alloclens/constant-', ''));

describe('alloclens/eslint', () => {
  const REAL = [
    'luxon/src/impl/regexParser.js',
    'luxon/src/datetime.js',
    'semver/classes/range.js',
    'picomatch/lib/parse.js',
  ];
  const PARSERS = {
    espree: {},
    'espree, as a script': { sourceType: 'script' },
    'espree, as CommonJS': { sourceType: 'commonjs' },
    'typescript-eslint': { parser: tsParser },
    'typescript-eslint, as a script': { parser: tsParser, sourceType: 'script' },
  };
  for (const [name, languageOptions] of Object.entries(PARSERS)) {
    it(`finds and fixes what the command line does, with ${name}`, () => {
      const files = REAL.filter((file) => !('sourceType' in languageOptions && file.startsWith('luxon')));
      const texts = files.map((file) => readFileSync(path.join(ROOT, 'node_modules', file), 'utf8'));
      texts.push(
        `#!/bin/node\nvar A = [1], B = [2];\nfunction f(a) { B.push(a); ${HOT} return [...A, ...B].length + [...A].length; }\nclass C {}`,
      );
      const settings = config({
        languageOptions,
        settings: { alloclens: { scope: 'functions' } },
        linterOptions: { noInlineConfig: true },
      });
      for (const text of texts) {
        const options = { fileName: 'a.js', scope: 'functions' } as const;
        const places = (list) =>
          list.map(({ line, column, rule, ruleId }) => `${line}:${column} ${rule ?? ruleId.slice(10)}`);
        const messages = new Linter().verify(text, settings, 'a.js').filter(({ ruleId, fatal }) => ruleId ?? fatal);
        assert.deepEqual(places(messages), places(analyze(text, options).findings));
        assert.equal(new Linter().verifyAndFix(text, settings, 'a.js').output, fixAll(text, options).text);
      }
    });
  }

  it('fixes TypeScript, a file with a BOM, and more findings than ESLint has passes', () => {
    const text = `\uFEFFexport {};\n${Array.from({ length: 30 }, (_, n) => `for (;;) ([${n}] as number[]).includes(1);\n`).join('')}`;
    const { output, messages } = new Linter().verifyAndFix(
      text,
      config({ languageOptions: { parser: tsParser } }),
      'a.ts',
    );
    assert.deepEqual([output, messages], [fixAll(text, { fileName: 'a.ts' }).text, []]);
  });

  it('neither reports nor fixes what is turned off', () => {
    const project = new Project({
      'off/alloclens.config.json': '{ "lint": { "disabledRules": ["constant-regex"], "ignore": ["gen.js"] } }',
    });
    const linter = new Linter({ cwd: project.root });
    for (const [text, more, file] of [
      [HOT, { rules: { 'alloclens/constant-regex': 'off' } }],
      [`// eslint-disable-next-line alloclens/constant-regex\n${HOT}`],
      [`/* eslint-disable alloclens/constant-regex */\n${HOT}`],
      [`/* eslint alloclens/constant-regex: off */\n${HOT}`],
      [`// alloclens-disable-next-line constant-regex\n${HOT}`],
      [HOT, {}, 'off/a.js'],
    ]) {
      const given = [text, config(more), project.path(file ?? 'a.js')] as const;
      assert.deepEqual(ruleIds(linter.verify(...given)), ['collection']);
      assert.match(linter.verifyAndFix(...given).output, /log\(\/a\/.test\(s\), \w+_SET.has/);
    }
    for (const file of ['off/gen.js', 'a.vue']) assert.deepEqual(linter.verify(HOT, config(), project.path(file)), []);
  });

  it('names a faulty setting', () => {
    const settings = { alloclens: { scope: 'all' } };
    assert.throws(
      () => new Linter().verify(HOT, config({ settings }), 'a.js'),
      /"settings.alloclens.scope" cannot take "all"/,
    );
  });

  it('loads with require and import, with types', () => {
    const typed =
      'const config: Linter.Config[] = [plugin.configs.recommended, { plugins: { alloclens: plugin } }];\n// @ts-expect-error\nplugin.configs.none;';
    const project = new Project({
      'a.js': HOT,
      'required.cjs':
        "const plugin = require('alloclens/eslint'); module.exports = [plugin.configs.recommended, { plugins: { alloclens: plugin } }];",
      'imported.mjs':
        "import plugin from 'alloclens/eslint'; export default [plugin.configs.recommended, { plugins: { alloclens: plugin } }];",
      'typed.mts': `import type { Linter } from 'eslint'; import plugin from 'alloclens/eslint'; ${typed}`,
      'typed.cts': `import type { Linter } from 'eslint'; import plugin = require('alloclens/eslint'); ${typed}`,
    });
    const tool = (name) => path.join(ROOT, 'node_modules', name);
    mkdirSync(project.path('node_modules'));
    symlinkSync(ROOT, project.path('node_modules/alloclens'), 'junction');
    symlinkSync(tool('eslint'), project.path('node_modules/eslint'), 'junction');
    for (const file of ['required.cjs', 'imported.mjs']) {
      const { stdout, stderr } = project.node([tool('eslint/bin/eslint.js'), '-c', file, '-f', 'json', 'a.js']);
      assert.equal(stderr, '');
      assert.deepEqual(ruleIds(JSON.parse(stdout)[0].messages), ['regex', 'collection']);
    }
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--lib', 'es2022'];
    assert.equal(project.node([tool('typescript/bin/tsc'), ...flags, 'typed.mts', 'typed.cts']).stdout, '');
  });

  it("has the rules that the editor's setting and the docs name", () => {
    const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
    const { properties } = JSON.parse(read('package.json')).contributes.configuration;
    assert.deepEqual(properties['alloclens.disabledRules'].items.enum.toSorted(), RULE_NAMES.toSorted());
    const sections = read('docs/rules.md').match(/(?<=^## `)[\w-]+/gm)!;
    assert.deepEqual(sections.toSorted(), Object.keys(plugin.rules).toSorted());
  });
});
