import assert from 'node:assert/strict';
import { Project } from '../support/project';

describe('alloclens lint with a real profile', () => {
  it('advises on the chains that are heavy, and on no others', () => {
    const project = new Project({
      'a.cjs': `const rows = Array.from({ length: 500 }, (_, n) => n), text = rows.join('-');
        const chain = () => rows.filter((n) => n > 1).map((n) => n + 1);
        const replace = () => text.split('-').join('_');
        const rare = () => rows.filter((n) => n > 1).map((n) => n + 1).concat(text.split('-').join('_'));
        for (let i = 0; i < 3000; i++) exports.last = [chain(), replace()];
        rare();`,
    });
    project.profile(['a.cjs']);
    const found = (...flags) =>
      JSON.parse(project.cli(['lint', '--format', 'json', ...flags, 'a.cjs']).stdout).map(
        ({ line, rule }) => `${line} ${rule}`,
      );
    assert.deepEqual(found('--profile', project.out).sort(), ['2 array-chain', '3 split-join']);
    assert.deepEqual(found(), []);
  });
});
