import assert from 'node:assert/strict';
import fs from 'node:fs';
import spawn from 'cross-spawn';
import { CHURN, Project, ROOT } from '../support/project';
import { npm, tarball } from '../support/tarball';

describe('the npm package', () => {
  it('profiles TypeScript and lints once it is installed outside the checkout', () => {
    const project = new Project({ 'package.json': '{}', 'a.ts': `enum N { Many = 200000 }\n${CHURN}churn(N.Many);` });
    npm(['install', '--offline', '--no-audit', tarball()], project.root);

    assert.deepEqual(fs.readdirSync(project.path('node_modules/alloclens')).sort(), ['dist', 'docs', 'package.json']);
    const npx = (...args) => spawn.sync('npx', ['--no', 'alloclens', ...args], project.options());
    assert.match(npx('profile', 'a.ts').stderr, /200,000 +a\.ts:5 /);
    assert.equal(npx('lint', 'a.ts').status, 0);
  });

  for (const [tool, ...args] of [
    ['publint', 'run', '--strict'],
    ['attw', '--no-definitely-typed', '--format=ascii'],
  ]) {
    it(`passes ${tool}`, () => {
      const options = { cwd: ROOT, encoding: 'utf8' } as const;
      const { status, stdout, stderr } = spawn.sync('npx', ['--no', '--', tool, ...args, tarball()], options);
      assert.equal(status, 0, stdout + stderr);
    });
  }
});
