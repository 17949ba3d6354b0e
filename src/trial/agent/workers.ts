// A worker with its own `env` or `execArgv`, as test runners make them, would not load the agent.
import threads, { SHARE_ENV, type WorkerOptions } from 'node:worker_threads';
import { withAgent } from '../../profiler/agent/environment';
import type { AgentConfig } from '../../profiler/agent/protocol';

export function followWorkers(config: AgentConfig, preload: string): void {
  const start = { file: process.execPath, args: [], cwd: undefined };
  const withOurs = (options: WorkerOptions | undefined): WorkerOptions | undefined => {
    if (!options?.env && !options?.execArgv) return options;
    if (options.env !== SHARE_ENV)
      return { ...options, env: withAgent((options.env as NodeJS.ProcessEnv) ?? process.env, config, preload, start) };
    return options.execArgv ? { ...options, execArgv: ['--require', preload, ...options.execArgv] } : options;
  };
  threads.Worker = new Proxy(threads.Worker, {
    construct: (Base, [script, options], target) =>
      Reflect.construct(Base, [script, withOurs(options as WorkerOptions | undefined)], target) as object,
  });
}
