import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { analyzeInProject, fixAllInProject } from '../../src/editor/findings/configured';
import { Project } from '../support/project';

const CODE = "exports.f = (s) => /a/.test(s) && new Set(['b']).has(s);\n";
const json = JSON.stringify;
const found = (project, ...args) =>
  JSON.parse(project.cli(['lint', '--format', 'json', ...args]).stdout).map(
    ({ file, rule }) => `${file.replaceAll('\\', '/')} ${rule.slice(9)}`,
  );

describe("the project's config", () => {
  const project = new Project({
    'alloclens.config.json': `\uFEFF${json({ budgets: [1], lint: { scope: 'functions', disabledRules: ['constant-regex'], ignore: ['./gen/', '*.skip.js'] } })}`,
    'a.js': CODE,
    'gen/b.js': CODE,
    'gen/c.skip.js': CODE,
    'inner/package.json': json({ alloclens: { lint: { scope: 'functions' } } }),
    'inner/d.js': CODE,
    'plain/package.json': json({ bin: { alloclens: 'x' } }),
    'plain/e.js': CODE,
  });

  it('is the nearest one above each file', () => {
    assert.deepEqual(found(project, '.'), [
      'a.js collection',
      'inner/d.js regex',
      'inner/d.js collection',
      'plain/e.js collection',
    ]);
  });

  it('does not ignore a named path', () => {
    assert.deepEqual(found(project, 'gen', 'gen/c.skip.js'), ['gen/b.js collection', 'gen/c.skip.js collection']);
    assert.deepEqual(found(project, 'gen'), ['gen/b.js collection']);
  });

  it('gives way to flags, which can turn more rules off', () => {
    assert.deepEqual(found(project, '--scope', 'loops', '.'), []);
    assert.deepEqual(found(project, '--disable', 'constant-collection,split-join', '.'), ['inner/d.js regex']);
    const { status, stderr } = project.cli(['lint', '--disable', 'regex', '.']);
    assert.equal(status, 2);
    assert.match(stderr, /No rule is named "regex". The rules are .*constant-array/);
  });

  it('holds in the editor too, before its settings', () => {
    const rules = (file, settings) =>
      analyzeInProject(CODE, { fileName: project.path(file), ...settings }).findings.map(({ rule }) => rule);
    assert.deepEqual(rules('a.js', { scope: 'loops' }), ['constant-collection']);
    assert.deepEqual(rules('inner/d.js', { disabledRules: ['constant-collection'] }), ['constant-regex']);
    assert.deepEqual([rules('gen/b.js', {}), fixAllInProject(CODE, { fileName: project.path('gen/b.js') })], [[], []]);
  });

  it('learns from tsconfig.json that JavaScript is checked', () => {
    const checked = new Project({
      'base.json': '{ "compilerOptions": { "checkJs": true } } // why',
      'tsconfig.json': json({ extends: './base.json' }),
      'src/a.cjs': 'for (;;) log({ a: 1 }.a);',
    });
    checked.cli(['lint', '--fix', 'src']);
    assert.match(checked.read('src/a.cjs'), /@type \{Readonly<\{ a: number \}>\}/);
  });

  for (const [text, message] of [
    ['{\n"lint": {}\n"budgets": {}\n}', /not valid JSON on line 3/],
    ['[]', /must be an object/],
    ['{ "scope": "loops" }', /"scope" is not a top-level key. Use lint or budgets/],
    ['{ "lint": null }', /"lint" must be an object/],
    ['{ "lint": { "rules": [] } }', /"lint" has no key "rules". Its keys are scope, freeze/],
    ['{ "lint": { "freeze": true } }', /"lint.freeze" cannot take true. It must be one of auto/],
    ['{ "lint": { "disabledRules": ["regex"] } }', /cannot take "regex".*constant-array/],
  ] as const) {
    it(`is refused when it is ${text}`, () => {
      const faulty = new Project({ 'alloclens.config.json': text });
      assert.match(analyzeInProject(CODE, { fileName: faulty.path('a.js') }).failure!.message, message);
    });
  }

  it('is named once when faulty, and no file below it is fixed', () => {
    const faulty = new Project({
      'bad/alloclens.config.json': '{',
      'bad/a.js': CODE,
      'bad/sub/b.js': CODE,
      'c.js': CODE,
    });
    const { status, stderr } = faulty.cli(['lint', '--fix', '--scope', 'functions', '.', 'bad/a.js']);
    assert.deepEqual([status, stderr.match(/alloclens.config.json: It is not valid JSON/g)!.length], [2, 1]);
    assert.deepEqual([faulty.read('bad/a.js'), faulty.read('c.js') === CODE], [CODE, false]);
  });
});

describe('alloclens lint --format sarif', () => {
  it('follows the SARIF 2.1.0 schema, and has both places of a refusal', () => {
    const project = new Project({
      'a b/ü#.js': 'for (;;) {\n  const a = [1, 2];\n  a.push(/a/.test(a[0]));\n}',
      'bad.js': 'let = [;',
    });
    const log = JSON.parse(project.cli(['lint', '--format', 'sarif', '.']).stdout);
    // The schema is in draft 4, which the package's own Ajv still reads.
    const load = createRequire(require.resolve('@microsoft/jest-sarif'));
    const ajv = new (load('ajv'))({ schemaId: 'auto', format: 'full' }).addMetaSchema(
      load('ajv/lib/refs/json-schema-draft-04.json'),
    );
    const validate = ajv.compile(load('./schemas/sarif-2.1.0-rtm.5.json'));
    assert.ok(validate(log), json(validate.errors));
    assert.ok(!validate({ ...log, runs: [{}] }));

    const [{ results, invocations }] = log.runs;
    const place = ({ physicalLocation: { artifactLocation, region } }) =>
      `${artifactLocation.uri}:${region.startLine}:${region.startColumn}`;
    assert.deepEqual([...results[0].locations, ...results[0].relatedLocations].map(place), [
      'a%20b/%C3%BC%23.js:2:13',
      'a%20b/%C3%BC%23.js:3:3',
    ]);
    assert.match(invocations[0].toolExecutionNotifications[0].message.text, /^bad\.js:1/);
  });
});
