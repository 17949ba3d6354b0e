// The shim is node.sh: a `node` at the front of PATH, which keeps the agent when a shell replaces NODE_OPTIONS. It lies
// beside the bundles, and not in the run's folder, as a shell that outlives the run remembers where it found `node`.
import fs from 'node:fs';
import path from 'node:path';

const { accessSync, closeSync, constants, openSync, readSync, statSync } = fs;

/** A process that is about to be started. */
export interface Start {
  file: string;
  args: string[];
  cwd: string | undefined;
}

const NODE_SHEBANG = '#!/usr/bin/env node\n';
/** The variables that a shell sets as it starts. node.sh has the same list. */
const SHELLS_OWN = ['PWD', 'OLDPWD', 'SHLVL', 'IFS', 'OPTIND', '_'];

export function isNode({ file }: Start): boolean {
  return file === process.execPath || ['node', 'nodejs', 'node.exe'].includes(path.basename(file));
}

/** Puts the shim on the PATH in `env`, unless `start` is one that loads the agent at once. Returns whether it did. */
export function addShim(env: NodeJS.ProcessEnv, preload: string, start: Start): boolean {
  const shim = shimOf(preload);
  const { PATH } = env;
  if (process.platform === 'win32' || !PATH || shim.includes(':')) return false;
  if (isNode(start) ? !runsPackageScript(start.args) : isNodeScript(findExecutable(start.file, PATH, start.cwd)))
    return false;
  // A script that asks whether Node is installed must get the true answer.
  if (!isExecutable(shim) || findExecutable('node', PATH, start.cwd) === undefined) return false;
  env.PATH = `${path.dirname(shim)}:${PATH}`;
  return true;
}

/** Undoes `addShim`, and what the shim's own shell did to `env`. */
export function removeShim(env: NodeJS.ProcessEnv, preload: string): void {
  const shim = shimOf(preload);
  const folder = path.dirname(shim);
  if (env.PATH?.includes(folder)) {
    const entries = env.PATH.split(':');
    env.PATH = entries.filter((entry) => entry !== folder).join(':');
  }
  const before = env.ALLOCLENS_BEFORE_SHELL;
  delete env.ALLOCLENS_BEFORE_SHELL;
  delete env.ALLOCLENS_RUN_PID;
  if (before !== undefined) {
    for (const name of SHELLS_OWN) delete env[name];
    for (const line of before.split('\n')) {
      const pair = line.replaceAll('\x01', '\n');
      const split = pair.indexOf('=');
      if (split > 0) env[pair.slice(0, split)] = pair.slice(split + 1);
    }
  }
  // Bash tells a program where it found it.
  if (env._ === shim) env._ = findExecutable('node', env.PATH ?? '') ?? process.execPath;
}

function shimOf(preload: string): string {
  return path.join(path.dirname(preload), 'bin', 'node');
}

/** `node --run` starts a shell, and loads no agent itself. */
function runsPackageScript(args: string[]): boolean {
  const first = args.find((arg) => arg === '--run' || arg.startsWith('--run=') || !arg.startsWith('-'));
  return first?.startsWith('--run') ?? false;
}

function findExecutable(name: string, searchPath: string, cwd = '.'): string | undefined {
  const files = name.includes('/') ? [name] : searchPath.split(':').map((entry) => path.join(entry, name));
  return files.map((file) => (path.isAbsolute(file) ? file : path.join(cwd, file))).find(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function isNodeScript(file: string | undefined): boolean {
  if (file === undefined) return false;
  const head = Buffer.alloc(NODE_SHEBANG.length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    readSync(descriptor, head);
    return head.toString() === NODE_SHEBANG;
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
