import childProcess from 'node:child_process';
import { withAgent } from './environment';
import { wrapMethod } from './wrap-method';
import type { AgentConfig } from './protocol';

/** Makes every child process load the agent, whatever `env` it is given. */
export function followChildren(config: AgentConfig, preload: string): void {
  wrapMethod(childProcess.ChildProcess.prototype, 'spawn', (proceed, args) => {
    const options = args[0] as { envPairs?: string[] } | undefined;
    if (options?.envPairs) options.envPairs = toPairs(withAgent(fromPairs(options.envPairs), config, preload));
    return proceed(args);
  });
  // These three share no method that can be reached from here.
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) {
    wrapMethod(childProcess, name, (proceed, args) => {
      const at = name !== 'execSync' && (Array.isArray(args[1]) || (!args[1] && args.length > 2)) ? 2 : 1;
      const options = args[at] ?? {};
      if (typeof options !== 'object') return proceed(args);
      const env = withAgent((options as childProcess.CommonOptions).env ?? process.env, config, preload);
      return proceed([...args.slice(0, at), { ...options, env }]);
    });
  }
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
