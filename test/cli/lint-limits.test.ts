import assert from 'node:assert/strict';
import { Project } from '../support/project';

const CODE = `let n = 0;
for (let i = 0; i < 200000; i++) {
  if (new Set(['a', 'b']).has(i)) n++;
  if (i < 3 && new Map([[1, 'a']]).has(i)) n++;
  if (i < 3 && /a/.test(i)) n++;
  if (i < 3 && ['a', 'b'].includes(i)) n++;
}
console.log(n);
`;
const lines = (project, ...args) =>
  JSON.parse(project.cli(['lint', '--format', 'json', ...args, 'a.cjs']).stdout)
    .map(({ line }) => line)
    .sort();

describe('the limits of alloclens lint', () => {
  it('leave out findings below a severity, by a flag or by the config', () => {
    const project = new Project({ 'a.cjs': CODE });
    assert.deepEqual(lines(project), [3, 4, 5, 6]);
    assert.deepEqual(lines(project, '--min-severity', 'info'), [3, 4, 5]);
    project.write('alloclens.config.json', '{ "lint": { "minSeverity": "warning" } }');
    assert.deepEqual(lines(project), [3, 4]);
    assert.deepEqual(lines(project, '--min-severity', 'hint'), [3, 4, 5, 6]);
  });

  it('limit what is fixed, and what the exit code counts', () => {
    const project = new Project({ 'a.cjs': CODE });
    assert.equal(project.cli(['lint', '--fix', '--min-severity', 'warning', 'a.cjs']).status, 0);
    assert.match(project.read('a.cjs'), /if \(\w+\.has.*\n.*&& \w+\.has.*\n.*\/a\/\.test.*\n.*\['a', 'b'\]\.includes/);
  });

  it("leave out findings below a share of a profile's bytes", () => {
    const project = new Project({ 'a.cjs': CODE });
    project.profile(['a.cjs']);
    assert.deepEqual(lines(project, '--profile', project.out, '--min-share', '1%'), [3]);
    project.write('alloclens.config.json', '{ "lint": { "minShare": "1%" } }');
    assert.deepEqual(lines(project), [3, 4, 5, 6]);
    project.cli(['lint', '--fix', '--profile', project.out, 'a.cjs']);
    assert.deepEqual(lines(project).length, 3);
    assert.doesNotMatch(project.read('a.cjs'), /if \(new Set/);
  });

  for (const [args, message] of [
    [['--min-share', '1%'], /needs a profile/],
    [['--min-share', '200%'], /up to 100/],
    [['--min-share', 'much'], /percentage/],
    [['--min-severity', 'error'], /warning/],
  ] as const) {
    it(`refuse ${args.join(' ')}`, () => {
      const { status, stderr } = new Project({ 'a.cjs': CODE }).cli(['lint', ...args, 'a.cjs']);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});
