import type { AgentConfig } from './protocol';

const CARRIER = 'ALLOCLENS_AGENT';

interface Carried {
  config: AgentConfig;
  /** The values that `withAgent` replaced; null where there was none. */
  replaced: Record<string, string | null>;
}

/** `env`, changed so that a Node process started with it loads the agent from `preload`. */
export function withAgent(env: NodeJS.ProcessEnv, config: AgentConfig, preload: string): NodeJS.ProcessEnv {
  if (env[CARRIER] !== undefined) return env;
  const replaced = { NODE_OPTIONS: env.NODE_OPTIONS ?? null, NODE_COMPILE_CACHE: env.NODE_COMPILE_CACHE ?? null };
  const changed: NodeJS.ProcessEnv = {};
  // Node passes inherited properties of `env` on too.
  for (const name in env) changed[name] = env[name];
  // Code from the compile cache has no block counters.
  delete changed.NODE_COMPILE_CACHE;
  changed.NODE_OPTIONS = `--require "${preload.replace(/["\\]/g, '\\$&')}" ${env.NODE_OPTIONS ?? ''}`;
  changed[CARRIER] = JSON.stringify({ config, replaced } satisfies Carried);
  return changed;
}

/** Undoes `withAgent` in `env`, so that the program sees the environment it would have had alone. */
export function takeAgent(env: NodeJS.ProcessEnv, preload: string): AgentConfig | undefined {
  const carried = env[CARRIER];
  if (carried === undefined) return undefined;
  const { config, replaced } = JSON.parse(carried) as Carried;
  const options = env.NODE_OPTIONS;
  const ours = withAgent({}, config, preload).NODE_OPTIONS ?? '';
  delete env[CARRIER];
  for (const [name, value] of Object.entries(replaced)) {
    if (value !== null) env[name] = value;
  }
  // A shell between us and this process may have added to NODE_OPTIONS.
  const rest = options?.replace(ours, '') ?? '';
  if (rest === '' && replaced.NODE_OPTIONS === null) delete env.NODE_OPTIONS;
  else env.NODE_OPTIONS = rest;
  return config;
}
