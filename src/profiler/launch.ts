import { statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../report/input-error';
import { realPath } from '../system/disk';
import { pathVariable } from '../system/environment';
import { findNode, type FoundNode } from './find-node';
import { NEEDS_COMPILING } from './loader/compiler-client';
import { checkNodeForTypeScript } from './old-node';
import type { Launch } from './program';
import { findTestRun } from './test-runners';

export interface Target {
  /** A script and its arguments, or with `isCommand` any command. */
  args: string[];
  isCommand: boolean;
  /** By default, the Node that runs this code. */
  node?: string | undefined;
  nodeArgs: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export interface PlannedLaunch extends Launch {
  /** The script's real path, unless the target is a command. */
  script?: string;
  /** The chosen Node. */
  node: string;
}

const OWN_LOADER =
  /(^|[\s=\\/"'])(tsx|ts-node|@swc-node|@swc\/register|@babel\/register|esbuild-register|jiti|sucrase)\b|--experimental-(strip|transform)-types/;

/** Decides what to start for `target`, and refuses what cannot run. */
export async function planLaunch(target: Target): Promise<PlannedLaunch> {
  const { args, nodeArgs, cwd } = target;
  const node =
    target.node === undefined || target.node === process.execPath
      ? ownNode()
      : await findNode({ ...target, configured: target.node });
  const env = { ...target.env, ...node.env };
  if (target.isCommand)
    return { ...commandOn(node, target, env), cwd, node: node.path, typescript: false, skipLaunchers: true };

  const script = findScript(args[0] ?? '', cwd);
  const hasLoader = OWN_LOADER.test([...nodeArgs, env.NODE_OPTIONS].join(' '));
  const typescript = NEEDS_COMPILING.test(script) && !hasLoader;
  const test = findTestRun(script);
  if (test) {
    const compiles = test.compiles || OWN_LOADER.test(test.settings);
    if (typescript && !compiles) checkNodeForTypeScript(node);
    const command = [node.path, ...nodeArgs, ...test.args, ...args.slice(1)];
    return {
      command,
      cwd: test.cwd,
      env: { ...test.env, ...env },
      typescript: typescript && !compiles,
      skipLaunchers: false,
      node: node.path,
    };
  }
  if (typescript) checkNodeForTypeScript(node);
  return {
    command: [node.path, ...nodeArgs, ...args],
    cwd,
    env,
    typescript,
    skipLaunchers: false,
    script,
    node: node.path,
  };
}

function ownNode(): FoundNode {
  return { path: process.execPath, version: process.version, env: {} };
}

/** Makes `node` in a command, and in the scripts it starts, mean the chosen Node. */
function commandOn(node: FoundNode, target: Target, env: NodeJS.ProcessEnv): Pick<Launch, 'command' | 'env'> {
  const [executable = '', ...rest] = target.args;
  const isNode = /^node(\.exe)?$/.test(path.basename(executable));
  const changed = { ...env };
  if (target.node !== undefined) {
    const name = pathVariable(env);
    changed[name] = [path.dirname(node.path), env[name]].join(path.delimiter);
  }
  if (isNode) {
    const chosen = target.node !== undefined && executable === 'node' ? node.path : executable;
    return { command: [chosen, ...target.nodeArgs, ...rest], env: changed };
  }
  const quoted = target.nodeArgs.map((arg) => JSON.stringify(arg));
  if (quoted.length > 0) changed.NODE_OPTIONS = [env.NODE_OPTIONS ?? '', ...quoted].join(' ').trim();
  return { command: target.args, env: changed };
}

function findScript(name: string, cwd: string): string {
  const file = path.resolve(cwd, name);
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return realPath(file);
  try {
    // As for `node app` and `node .`.
    return require.resolve(file);
  } catch {
    throw new InputError(
      `There is no script ${name}. To profile a command, put -- before it: alloclens profile -- npm test`,
    );
  }
}
