// Writes a case as it is and as the command line fixes it.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { CLI, timeOf } from '../harness';
import { type Case, moduleOf } from './cases';
import { LISTS } from './rewrites';

/** Enough for the lightest case to allocate a megabyte. */
const PROFILED_TURNS = 50_000;

export function filesOf(entry: Case, folder: string): [before: string, after: string] {
  const at = (name: string): string => path.join(folder, name);
  const text = moduleOf(entry);
  const isJsx = text.includes('/>');
  const file = at(isJsx ? 'case.jsx' : 'case.mjs');
  writeFileSync(file, text);
  writeFileSync(at('lists.mjs'), LISTS);
  writeFileSync(at('other.mjs'), "import './case.mjs';\nString();\n");
  writeFileSync(at('main.mjs'), `import { run } from './${path.basename(file)}';\nrun(${PROFILED_TURNS});\n`);
  writeFileSync(at('main.ts'), readFileSync(at('main.mjs')));
  const flags = entry.isProfiled ? ['--profile', at('run.json')] : [];
  if (entry.isProfiled)
    timeOf(process.execPath, [CLI, 'profile', '--quiet', '--out', at('run.json'), at(isJsx ? 'main.ts' : 'main.mjs')]);
  const lint = (...more: string[]): string =>
    spawnSync(process.execPath, [CLI, 'lint', ...flags, ...more, file], { encoding: 'utf8' }).stdout;
  const findings = JSON.parse(lint('--format', 'json')) as { rule: string; fixable: boolean }[];
  lint('--fix');
  const fixed = readFileSync(file, 'utf8');
  if (!findings.some(({ rule, fixable }) => rule === entry.rule && fixable) || (entry.inCycle && !/^var /m.test(fixed)))
    throw new Error(`${entry.name} did not get its fix:\n${fixed}\n${lint()}`);
  // The cycle has done its work, and would only slow the start.
  writeFileSync(at('other.mjs'), '');
  const runnable = (name: string, code: string): string => {
    writeFileSync(at(name), isJsx ? transformSync(code, { loader: 'jsx' }).code : code);
    return at(name);
  };
  return [runnable('before.mjs', text), runnable('after.mjs', fixed)];
}
