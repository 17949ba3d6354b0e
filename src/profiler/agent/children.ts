import childProcess from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { withAgent } from './environment';
import { wrapMethod } from './wrap-method';
import type { AgentConfig } from './protocol';
import type { Start } from './shim';

/** What `ChildProcess.prototype.spawn` gets. `args` starts with the name that the child is called by. */
interface Spawning {
  file?: unknown;
  args?: unknown;
  cwd?: unknown;
  detached?: unknown;
  envPairs?: string[];
}

/** Makes every child process load the agent, whatever `env` it is given. */
export function followChildren(config: AgentConfig, preload: string): void {
  wrapMethod(childProcess.ChildProcess.prototype, 'spawn', (proceed, args) => {
    const options = args[0] as Spawning | undefined;
    if (options?.envPairs) {
      const start = toStart(options.file, Array.isArray(options.args) ? options.args.slice(1) : [], options.cwd);
      const ofChild = { ...config, detached: Boolean(options.detached) };
      options.envPairs = toPairs(withAgent(fromPairs(options.envPairs), ofChild, preload, start));
    }
    return proceed(args);
  });
  // These three share no method that can be reached from here.
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) {
    wrapMethod(childProcess, name, (proceed, args) => {
      const at = name !== 'execSync' && (Array.isArray(args[1]) || (!args[1] && args.length > 2)) ? 2 : 1;
      const options = args[at] ?? {};
      if (typeof options !== 'object') return proceed(args);
      const { env, cwd, shell } = options as childProcess.SpawnSyncOptions;
      const command: unknown[] = [args[0], ...(Array.isArray(args[1]) ? (args[1] as unknown[]) : [])];
      const start =
        shell || name === 'execSync' ? toStart('/bin/sh', command, cwd) : toStart(args[0], command.slice(1), cwd);
      return proceed([
        ...args.slice(0, at),
        { ...options, env: withAgent(env ?? process.env, { ...config, detached: false }, preload, start) },
      ]);
    });
  }
}

/** Leaves out what has a wrong type, for Node to refuse in its own words. */
function toStart(file: unknown, args: unknown[], cwd: unknown): Start {
  const folder = cwd instanceof URL && cwd.protocol === 'file:' ? fileURLToPath(cwd) : cwd;
  return {
    file: typeof file === 'string' ? file : '',
    args: args.filter((arg) => typeof arg === 'string'),
    cwd: typeof folder === 'string' ? folder : undefined,
  };
}

function fromPairs(pairs: string[]): NodeJS.ProcessEnv {
  return Object.fromEntries(
    pairs.map((pair) => {
      // On Windows a name may start with "=".
      const split = pair.indexOf('=', 1);
      return [pair.slice(0, split), pair.slice(split + 1)];
    }),
  );
}

function toPairs(env: NodeJS.ProcessEnv): string[] {
  return Object.entries(env).map(([name, value]) => `${name}=${value}`);
}
