import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import which from 'which';
import { InputError } from '../report/input-error';
import { OLDEST_NODE } from './agent/node-version';
import { checkNode } from './old-node';

export interface NodeSearch {
  /** A path or a command name that the user gave. If there is one, nothing else is tried. */
  configured?: string | undefined;
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** The last resort: the editor's own runtime. */
  fallback?: string;
}

export interface FoundNode {
  path: string;
  version: string;
  /** What to add to the environment for `path` to run as Node. */
  env: Record<string, string>;
}

const MARK = 'alloclens-node:';
const PROBE = `'${MARK}' + JSON.stringify([process.execPath, process.version, process.versions.electron])`;
const PATIENCE_MS = 8000;

/** The Node that `node` means in the user's terminal. */
export async function findNode(search: NodeSearch): Promise<FoundNode> {
  const found = search.configured ? await probeConfigured(search.configured, search) : await probeAll(search);
  checkNode(found);
  return found;
}

async function probeConfigured(configured: string, search: NodeSearch): Promise<FoundNode> {
  const expanded = configured.replace(/^~(?=[\\/])/, search.env.HOME ?? homedir());
  const file = /[\\/]/.test(expanded) ? path.resolve(search.cwd, expanded) : await onPath(expanded, search);
  const found = await probe(file, search);
  if (found) return found;
  throw new InputError(
    `"${configured}" does not run as Node. Give the path of Node ${OLDEST_NODE} or later, or none to use the PATH's.`,
  );
}

async function probeAll(search: NodeSearch): Promise<FoundNode> {
  const places = [
    () => onPath('node', search),
    () => inLoginShell(search),
    ...managedNodes(search).map((file) => () => file),
    () => search.fallback,
  ];
  for (const place of places) {
    const found = await probe(await place(), search);
    if (found) return found;
  }
  throw new InputError(
    `No Node was found. Install Node ${OLDEST_NODE} or later, or name it with --node or the setting alloclens.nodePath.`,
  );
}

/** Asks the program itself, since a version manager's shim picks its Node by the folder. */
async function probe(file: string | undefined, { cwd, env }: NodeSearch): Promise<FoundNode | undefined> {
  if (file === undefined) return undefined;
  const asNode = { ELECTRON_RUN_AS_NODE: '1' };
  const answer = await marked(file, ['-p', PROBE], cwd, { ...env, ...asNode, NODE_OPTIONS: '' });
  if (answer === undefined) return undefined;
  const [found, version, electron] = JSON.parse(answer) as [string, string, string | null];
  return { path: found, version, env: electron ? asNode : {} };
}

async function onPath(command: string, { env }: NodeSearch): Promise<string | undefined> {
  // Given no path, `which` would search this process's own.
  const searched = env.PATH ?? env.Path;
  return searched ? ((await which(command, { path: searched, nothrow: true })) ?? undefined) : undefined;
}

/** An editor started from the desktop has not run the start-up files in which nvm and fnm set the PATH. */
async function inLoginShell({ cwd, env }: NodeSearch): Promise<string | undefined> {
  if (process.platform === 'win32' || !env.SHELL) return undefined;
  return (await marked(env.SHELL, ['-l', '-i', '-c', `printf '${MARK}'; command -v node`], cwd, env)) || undefined;
}

/** The rest of the output line that has `MARK`. Start-up files may print anything around it. */
async function marked(file: string, args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<string | undefined> {
  try {
    const running = promisify(execFile)(file, args, { cwd, env, timeout: PATIENCE_MS, killSignal: 'SIGKILL' });
    running.child.stdin?.end();
    return (await running).stdout.split(MARK)[1]?.split(/\r?\n/)[0];
  } catch {
    return undefined;
  }
}

/** Volta's shim and fnm's default, then nvm's versions: the one that `.nvmrc` or its default names, then the newest. */
function managedNodes({ cwd, env }: NodeSearch): string[] {
  const home = env.HOME ?? env.USERPROFILE ?? homedir();
  const node = process.platform === 'win32' ? 'node.exe' : path.join('bin', 'node');
  const nvm = env.NVM_DIR ?? path.join(home, '.nvm');
  const fnmHomes = [
    env.FNM_DIR,
    path.join(home, '.local/share/fnm'),
    path.join(home, '.fnm'),
    path.join(home, 'Library/Application Support/fnm'),
    env.APPDATA && path.join(env.APPDATA, 'fnm'),
  ];
  const read = (file: string): string[] => attempt(() => [readFileSync(file, 'utf8').trim().replace(/^v?/, 'v')]);
  const installed = attempt(() => readdirSync(path.join(nvm, 'versions/node'))).sort((a, b) =>
    b.localeCompare(a, 'en', { numeric: true }),
  );
  const wanted = [...read(path.join(cwd, '.nvmrc')), ...read(path.join(nvm, 'alias/default'))];
  const preferred = wanted.flatMap((start) => installed.filter((version) => `${version}.`.startsWith(`${start}.`)));
  return [
    path.join(env.VOLTA_HOME ?? path.join(home, '.volta'), 'bin', path.basename(node)),
    ...fnmHomes.flatMap((folder) => (folder ? [path.join(folder, 'aliases/default', node)] : [])),
    ...[...preferred, ...installed].map((version) => path.join(nvm, 'versions/node', version, node)),
  ];
}

function attempt(read: () => string[]): string[] {
  try {
    return read();
  } catch {
    return [];
  }
}
