import assert from 'node:assert/strict';
import { examples } from '../support/docs';
import { CHURN, linkedProject, Project } from '../support/project';

describe("the docs' examples", () => {
  it('cover trace and each matcher: api.md', () => {
    const code = examples('api.md', 'js').join('');
    for (const call of ['trace(', 'assertAllocatesUnder(', '.toAllocateUnder(', '.allocateUnder('])
      assert.ok(code.includes(call), `docs/api.md has no example of ${call}…). Add a \`\`\`js block that calls it.`);
    assert.match(code, /^\/\/ /m, 'No example in docs/api.md shows its output. Add it as lines that start with "// ".');
  });

  examples('api.md', 'js').forEach((code, at) => {
    it(`run, and print what they say: api.md, ${at + 1}`, () => {
      const { status, stdout, stderr } = linkedProject({ 'a.js': code }).node(['a.js']);
      assert.equal(status, 0, stdout + stderr);
      const printed = code.match(/(?<=^\/\/ ).*\n/gm);
      if (printed) assert.equal(stdout, printed.join(''));
    });
  });

  it('run: reports.md', () => {
    const project = new Project({
      'app.js': `${CHURN}churn(900000);`,
      'alloclens.config.json': examples('reports.md', 'json')[0],
    });
    for (const line of examples('reports.md', 'sh')[0].trim().split('\n')) {
      const { status, stderr } = project.cli(line.split(' ').slice(1));
      assert.equal(status, 0, `${line}\n${stderr}`);
    }
  });

  it('name entry points that load with import too', () => {
    const code = `import { trace, loadProfile } from 'alloclens'; import { assertAllocatesUnder } from 'alloclens/testing';
      console.log(trace(() => ({})).objects, typeof loadProfile, typeof assertAllocatesUnder);`;
    assert.equal(linkedProject({ 'a.mjs': code }).node(['a.mjs']).stdout, '1 function function\n');
  });
});
