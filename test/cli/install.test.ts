import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CHURN, Project, ROOT } from '../support/project';

describe('the npm package', () => {
  it('profiles TypeScript and lints once it is installed outside the checkout', () => {
    const project = new Project({ 'package.json': '{}', 'a.ts': `enum N { Many = 200000 }\n${CHURN}churn(N.Many);` });
    const npm = (args, cwd) =>
      execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe', shell: process.platform === 'win32' });
    // Packed from a copy with no scripts: `npm pack` would build again, under the other tests' feet.
    const copy = project.path('../copy');
    for (const name of ['dist', 'docs', 'src', '.npmignore'])
      fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
    const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
    fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    npm(['install', '--offline', '--no-audit', path.join(copy, npm(['pack'], copy).trim())], project.root);

    assert.deepEqual(fs.readdirSync(project.path('node_modules/alloclens')).sort(), ['dist', 'docs', 'package.json']);
    const npx = (...args) =>
      spawnSync('npx', ['--no', 'alloclens', ...args], project.options({ shell: process.platform === 'win32' }));
    assert.match(npx('profile', 'a.ts').stderr, /200,000 +a\.ts:5 /);
    assert.equal(npx('lint', 'a.ts').status, 0);
  });
});
