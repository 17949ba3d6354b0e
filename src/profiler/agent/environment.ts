import { existsSync } from 'node:fs';
import path from 'node:path';
import { optionsInEnvFiles } from './env-file';
import { writeWhole } from './files';
import { RUN_FILES, type AgentConfig } from './protocol';
import { addShim, isNode, removeShim, type Start } from './shim';

const CARRIER = 'ALLOCLENS_AGENT';

interface Carried {
  config: AgentConfig;
  /** The value of NODE_COMPILE_CACHE, which `withAgent` removed. */
  compileCache: string | undefined;
}

/** `env`, changed so that each Node process that `start` leads to loads the agent from `preload`. */
export function withAgent(
  env: NodeJS.ProcessEnv,
  config: AgentConfig,
  preload: string,
  start: Start,
): NodeJS.ProcessEnv {
  if (env[CARRIER] !== undefined) return env;
  const changed: NodeJS.ProcessEnv = {};
  // Node passes inherited properties of `env` on too.
  for (const name in env) changed[name] = env[name];
  // Code from the compile cache has no block counters.
  delete changed.NODE_COMPILE_CACHE;
  changed[CARRIER] = JSON.stringify({ config, compileCache: env.NODE_COMPILE_CACHE } satisfies Carried);
  const hasShim = addShim(changed, preload, start);
  if (hasShim) changed.ALLOCLENS_PRELOAD = quoted(preload);

  const { whereSet, whereUnset } = requireOptions(preload);
  if (hasShim && !env.NODE_OPTIONS && start.args.some(hasDefaultOptions)) return changed;
  if (env.NODE_OPTIONS !== undefined) changed.NODE_OPTIONS = whereSet + env.NODE_OPTIONS;
  else changed.NODE_OPTIONS = whereUnset + ((isNode(start) && optionsInEnvFiles(start.args, start.cwd)) || '');
  return changed;
}

/** Undoes `withAgent` in `env`, so that the program sees the environment it would have had alone. */
export function takeAgent(env: NodeJS.ProcessEnv, preload: string): AgentConfig | undefined {
  const carried = env[CARRIER];
  if (carried === undefined) return undefined;
  const { config, compileCache } = JSON.parse(carried) as Carried;
  delete env[CARRIER];
  delete env.ALLOCLENS_PRELOAD;
  if (compileCache !== undefined) env.NODE_COMPILE_CACHE ??= compileCache;
  removeShim(env, preload);

  const { whereSet, whereUnset } = requireOptions(preload);
  const options = env.NODE_OPTIONS ?? '';
  // A shell between us and this process may have added to NODE_OPTIONS.
  const rest = options.replaceAll(whereSet, '').replaceAll(whereUnset, '');
  const inOwnFiles = optionsInEnvFiles(process.execArgv);
  // Node obeys the NODE_OPTIONS of a file among the script's arguments, but does not set the variable.
  const wasUnset = inOwnFiles === undefined && options === whereUnset + (optionsInEnvFiles(process.argv) ?? '');
  if (wasUnset) delete env.NODE_OPTIONS;
  else env.NODE_OPTIONS = rest;

  // A shell may outlive the run, and start Node later.
  if (!existsSync(config.folder)) return undefined;
  if (inOwnFiles && options === whereUnset) {
    env.NODE_OPTIONS = inOwnFiles;
    writeWhole(
      path.join(config.folder, RUN_FILES.warnings, 'env-file'),
      'A process ran without the NODE_OPTIONS of its --env-file. Set that variable in the environment instead.',
    );
  }
  return config;
}

/**
 * What goes in front of the user's NODE_OPTIONS. The two spellings tell an empty variable from none, also where a shell
 * has changed it. node.sh writes the same.
 */
function requireOptions(preload: string): { whereSet: string; whereUnset: string } {
  return { whereSet: `--require=${quoted(preload)} `, whereUnset: `--require ${quoted(preload)} ` };
}

function quoted(file: string): string {
  return `"${file.replaceAll('\\', '\\\\').replaceAll('"', '\\"')}"`;
}

/** In `${NODE_OPTIONS:-default}`, a value of ours would keep the default out. The shim alone adds the agent then. */
function hasDefaultOptions(command: string): boolean {
  return [':-', ':=', '-', '='].some((operator) => {
    const [, ...uses] = command.split(`\${NODE_OPTIONS${operator}`);
    return uses.some((use) => !use.startsWith('}'));
  });
}
