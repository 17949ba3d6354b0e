import { existsSync } from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { CACHE, installInto } from './other-nodes';

const PACKAGE = 'v8-profiler-next';

/** Builds the package from source for the running Node, once, and returns its folder. It is no dependency of ours. */
export function installV8ProfilerNext(): string {
  const folder = path.join(CACHE, `${PACKAGE}-${process.versions.modules}`);
  const installed = path.join(folder, 'node_modules', PACKAGE);
  const loads = (): boolean => spawn.sync(process.execPath, ['-e', 'require(process.argv[1])', installed]).status === 0;
  if (existsSync(installed) && loads()) return installed;
  installInto(folder, [`${PACKAGE}@1.10.0`]);
  const env = { ...process.env, npm_config_build_from_source: 'true', JOBS: 'max' };
  const { stderr } = spawn.sync('npm', ['run', 'install'], { cwd: installed, env, encoding: 'utf8' });
  if (!loads()) throw new Error(`Could not build ${PACKAGE}. It needs python3, make and a C++ compiler.\n${stderr}`);
  return installed;
}
