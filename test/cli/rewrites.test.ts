// From a real profile to explanations, findings and fixes.
import assert from 'node:assert/strict';
import { totalBytes } from '../../src/report/rows';
import { Project } from '../support/project';
import { IS_WINDOWS, temporaryFolder } from '../support/system';

const REPORT = `const people = Array.from({ length: 300 }, (_, i) => ({
  name: \`Person \${(i * 37) % 300}\`,
  pay: i * 1.5,
  roles: ['admin', 'editor', i].join(),
  scores: { a: i, b: 2, c: 3 },
}));
function page(list) {
  const sorted = [...list].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const byName = sorted.slice(0, 40).reduce((all, one) => ({ ...all, [one.name]: one }), {});
  let size = Object.keys(byName).length;
  for (const one of sorted) {
    size += one.pay.toLocaleString('en-US', { style: 'currency', currency: 'EUR' }).length;
    size += one.roles.split(',')[0].length;
    for (const [key, score] of Object.entries(one.scores)) size += key.length + score;
    if (one.name.match(/^(P)(e)(r)/)) size++;
  }
  return size + Number(list.filter((one) => one.pay > size).length > 0);
}
let total = 0;
for (let i = 0; i < 40; i++) total += page(people);
console.log(total);
`;

const json = (project, ...args) => JSON.parse(project.cli([...args, '--format', 'json']).stdout);

describe('an everyday program', () => {
  const project = new Project({ 'my app.mjs': REPORT });
  let run;
  before(() => (run = project.cli(['profile', '--out', project.out, 'my app.mjs'])));

  it('has each line explained in the report', () => {
    const rows = json(project, 'report', project.out);
    assert.deepEqual(
      rows.filter(({ why }) => !why),
      [],
    );
    const why = (line) => rows.find((row) => row.file.endsWith('app.mjs') && row.line === line).why;
    assert.match(why(8), /`localeCompare` builds a collator\. Keep one `Intl\.Collator`/);
    assert.match(why(9), /spread copies every property/);
    assert.match(why(12), /builds a formatter/);
    assert.match(why(13), /`indexOf` and `slice`/);
    assert.match(why(14), /a `\[key, value\]` pair/);
    assert.match(why(15), /`test` makes neither/);
    assert.ok(json(project, 'report', project.out, '--alias-paths')[0].why.includes('collator'));
  });

  it('gets its causes, its findings and their command below the table', () => {
    assert.match(run.stderr, /^my app\.mjs:8\n {2}With options, each call/m);
    assert.match(run.stderr, /^my app\.mjs:8:\d+ +\d+% +locale-method, has a fix$/m);
    const [out, file] = IS_WINDOWS ? [`"${project.out}"`, '"my app.mjs"'] : [project.out, "'my app.mjs'"];
    assert.ok(run.stderr.includes(`alloclens lint --fix --profile ${out} --min-share 1% ${file}\n`), run.stderr);
  });

  it('has one finding for one cause, and none for an idiom without a profile', () => {
    const found = (...flags) =>
      json(project, 'lint', ...flags, 'my app.mjs').map(({ line, rule }) => `${line} ${rule}`);
    assert.deepEqual(found(), ['8 locale-method', '9 accumulator-copy', '12 locale-method', '15 constant-regex']);
    assert.deepEqual(
      found('--profile', project.out)
        .filter((one) => /^(8|12|14) /.test(one))
        .sort(),
      ['12 locale-method', '14 entries-to-iterate', '8 locale-method'],
    );
  });

  it('loses most of its bytes by --fix, and prints the same', () => {
    const before = totalBytes(project.saved().profile);
    project.cli(['lint', '--fix', '--profile', project.out, 'my app.mjs']);
    const after = project.profile(['my app.mjs']);
    assert.match(run.stdout, /^\d+\n$/);
    assert.equal(after.stdout, run.stdout);
    assert.ok(totalBytes(after.profile) < before / 4, project.read('my app.mjs'));
  });
});

describe('a count', () => {
  it('is that of the expression it is shown with', () => {
    const project = new Project({
      'a.cjs': `const o = { a: 1, b: 2, c: 3, d: 4, e: 5 };
for (let i = 0; i < 15000; i++) exports.a = Object.entries(o).map(([key]) => [key]);
for (let i = 0; i < 25000; i++) exports.b = new Set([1, 2]).has(i);`,
    });
    const { stderr } = project.cli(['profile', '--out', project.out, 'a.cjs']);
    const counts = project
      .saved()
      .line('a.cjs', 'entries')
      .sites.filter(({ kind }) => kind === 'call');
    assert.deepEqual(counts.map(({ cause, count }) => `${cause} ${count}`).sort(), [
      '.map 15000',
      'Object.entries 15000',
    ]);
    assert.match(stderr, / 25,000 +a\.cjs:3 +Set +for /);
    const findings = json(project, 'lint', '--profile', project.out, 'a.cjs');
    assert.deepEqual(new Set(findings.map(({ line, count }) => `${line} ${count}`)), new Set(['2 15000', '3 25000']));
  });
});

describe('with a real profile', () => {
  it('a closure is explained by what it captures', () => {
    const project = new Project({
      'a.cjs': `const limit = 1;
function watch(row) {
  exports.last = () => row.total > limit;
}
for (let i = 0; i < 1e5; i++) watch(exports);`,
    });
    project.profile(['a.cjs']);
    const rows = json(project, 'report', project.out, '--from', 'a.cjs');
    assert.match(rows.find(({ line }) => line === 3).why, /^This closure captures `row`, so/);
    assert.match(rows.find(({ line }) => line === 2).why, /^An inner function uses `row`, so/);
  });

  it('JSX is quoted as written', () => {
    const project = new Project({
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
      'a.tsx': `const h = (...parts) => (globalThis.last = parts);
for (let i = 0; i < 1e4; i++) globalThis.row = <li id={i} onClick={() => i > 1}><b>{i}</b></li>;`,
    });
    const { sites } = project.profile(['a.tsx']).line('a.tsx', '<li');
    const texts = sites.filter(({ kind }) => kind === 'object').map(({ text }) => text);
    assert.deepEqual(texts, ['<li id={i} onClick={() => i > 1}>']);
  });

  it('a schema in a handler costs what its library allocates, and is hoisted', () => {
    const project = new Project(
      {
        'a.cjs': `const { z } = require('zod');
function check(body) {
  const schema = z.object({ id: z.number() });
  return schema.parse(body);
}
for (let id = 0; id < 2000; id++) check({ id });`,
      },
      { packages: true },
    );
    const before = totalBytes(project.profile(['a.cjs']).profile);
    const [finding, ...others] = json(project, 'lint', '--profile', project.out, 'a.cjs');
    assert.deepEqual([finding.line, finding.rule, others], [3, 'constant-schema', []]);
    assert.ok(finding.bytes > before / 20);
    assert.match(
      json(project, 'report', project.out, '--from', 'a.cjs').find(({ line }) => line === 3).why,
      /inside `zod`/,
    );
    project.cli(['lint', '--fix', 'a.cjs']);
    const after = project.profile(['a.cjs']);
    assert.equal(after.status, 0, after.stderr);
    assert.ok(totalBytes(after.profile) < before / 3);
  });

  for (const [where, temporary] of Object.entries({ '': 'tmp', ', where V8 writes no log': 'a b' })) {
    it(`a library's filter is not taken for that of an array, and a costly constant call is found${where}`, () => {
      const project = new Project({
        'list.cjs': `exports.listOf = (size) => ({ items: new Array(size).fill(1), filter(test) { return { length: test(1) }; } });`,
        'a.cjs': `const { listOf } = require('./list.cjs');
for (let i = 0; i < 1e5; i++) {
  const list = listOf(50);
  exports.last = list.filter(Number).length > 0;
}`,
      });
      project.write(`${temporary}/.keep`, '');
      project.profile(['a.cjs'], { env: temporaryFolder(project.path(temporary)) });
      const findings = json(project, 'lint', '--profile', project.out, 'a.cjs');
      assert.deepEqual(
        findings.map(({ line, rule }) => `${line} ${rule}`),
        ['3 constant-call'],
      );
      assert.ok(findings[0].bytes > 3e7);
    });
  }
});

describe('a list that is spread from imports', () => {
  const lint = (exporter) => {
    const project = new Project({
      'lists.ts': exporter,
      'a.ts': `import { reads, Verb } from './lists';\nimport * as lists from './lists';\nfor (const verb of process.argv) console.log(new Set<unknown>([...reads, ...lists.writes, Verb.Put]).has(verb));\n`,
    });
    return json(project, 'lint', 'a.ts').map(({ rule, fixable }) => `${rule} ${fixable}`);
  };
  const exporter = (reads) =>
    `export const reads = ${reads};\nexport const writes = Object.freeze(['put']);\nexport enum Verb { Put }\n`;

  it('is hoisted where nothing can change them', () => {
    assert.deepEqual(lint(exporter("['get'] as const")), ['constant-collection true']);
  });

  it('gets advice where other code may', () => {
    for (const reads of ["['get']", "Object.freeze([['get']])", '[ as const'])
      assert.deepEqual(lint(exporter(reads)), ['likely-constant false']);
  });
});
