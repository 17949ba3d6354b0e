import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { Project, ROOT } from './project';

let packed;

export function npm(args, cwd) {
  const { status, stdout, stderr } = spawn.sync('npm', args, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  return stdout;
}

/** The npm package. It is packed from a copy with no scripts: `npm pack` would build again, under the other tests' feet. */
export function tarball() {
  if (packed && fs.existsSync(packed)) return packed;
  const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const copy = new Project({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of ['dist', 'docs', 'src', '.npmignore'])
    fs.cpSync(path.join(ROOT, name), copy.path(name), { recursive: true });
  return (packed = copy.path(npm(['pack'], copy.root).trim().split('\n').at(-1)));
}
