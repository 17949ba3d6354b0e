import assert from 'node:assert/strict';
import { Project } from '../support/project';

describe("the user's own lines", () => {
  let project, table;
  const report = (...args) => {
    const { status, stdout, stderr } = project.cli(['report', project.out, ...args]);
    assert.equal(status, 0, stderr);
    return stdout;
  };
  const rows = (...args) => JSON.parse(report('--format', 'json', ...args));
  const sum = (all, figure) => all.reduce((total, row) => total + row[figure], 0);
  before(() => {
    const app = `const { z } = require('zod');
function check(order) {
  const schema = z.object({ id: z.number(), note: z.string() });
  return schema.parse(order);
}
for (let id = 0; id < 3000; id++) check({ id, note: '' });
`;
    project = new Project({ 'app.js': app }, { packages: true });
    table = project.cli(['profile', '--out', project.out, 'app.js']).stderr;
  });

  it('lead both tables, with what their calls cost and with their source', () => {
    assert.match(
      table,
      /Your code\n\n.*\n.*app\.js:4 +↳ zod +return schema\.parse\(order\);\n.*app\.js:3 +↳ zod +const schema/,
    );
    assert.match(table, /Packages and Node\n\n.*\n.*zod/);
    assert.match(
      report(),
      /Your code\n\n.*calledBytes +source\napp\.js +4 .*return schema\.parse\(order\);\n[^]*Packages and Node/,
    );
  });

  it('have calledBytes, while each byte is in the bytes of one row', () => {
    const all = rows();
    const total = sum(project.saved().profile.calls, 'bytes');
    assert.equal(sum(all, 'bytes'), total);
    assert.match(all[0].file, /zod/);
    const handler = all.filter(({ file, line }) => file === project.path('app.js') && (line === 3 || line === 4));
    assert.ok(sum(handler, 'calledBytes') > 0.85 * total && sum(all, 'calledBytes') <= total);
  });

  it('are all that --mine keeps', () => {
    const mine = rows('--mine');
    assert.deepEqual([...new Set(mine.map(({ file }) => file))], [project.path('app.js')]);
    assert.deepEqual([mine[0].line, mine[1].line], [4, 3]);
    assert.match(report('--mine'), /app\.js +4 /);
    assert.doesNotMatch(report('--mine'), /node_modules|\(eval\)/);
    const { stderr } = project.cli(['profile', '--mine', 'app.js']);
    assert.match(stderr, /app\.js:4 /);
    assert.doesNotMatch(stderr, /node_modules/);
  });

  it('add no class, and keep within --limit', () => {
    const classes = rows('--group-by', 'class').map((row) => row.class);
    assert.ok(classes.includes('Object') && !classes.includes('(calls)'), classes.join());
    assert.equal(report('--limit', '6').match(/^\S+ +~?\d+ /gm).length, 6);
  });

  it('show no text that did not run', () => {
    project.write('app.js', '// changed\n'.repeat(6));
    assert.match(report(), /app\.js +4 /);
    assert.doesNotMatch(report(), /\/\/ changed/);
  });
});
