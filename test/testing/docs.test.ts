import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CHURN, linkedProject, Project, ROOT } from '../support/project';

function examples(page, language) {
  const text = fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8');
  const found = Array.from(text.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g')), (match) => match[1]);
  assert.ok(found.length > 0);
  return found;
}

describe("the docs' examples", () => {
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
