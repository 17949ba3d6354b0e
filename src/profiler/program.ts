import type { ChildProcess, SpawnOptions, StdioOptions } from 'node:child_process';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../report/input-error';
import { killTree } from '../system/processes';
import { withAgent } from './agent/environment';
import type { AgentConfig } from './agent/protocol';
import type { RunFolder } from './run-folder';
import { spawnCommand } from './spawn-command';

export interface Launch extends Omit<AgentConfig, 'folder'> {
  /** The executable, then its arguments. */
  command: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export interface Exit {
  exitCode: number | null;
  signal: NodeJS.Signals | null;
}

export type Stoppable = Pick<Program, 'signal' | 'stop'>;

/** How long a program has to end by itself after Stop. */
const GRACE_MS = 3000;
/** How long the agents then have to save. */
const SAVING_MS = 600_000;
const POLL_MS = 20;

/** A command that runs with the agent in each of its Node processes, on this process's own streams. */
export class Program {
  /** Settles once the command has ended and every agent has saved. */
  readonly ended: Promise<Exit>;
  private readonly child: ChildProcess;
  private exited = false;
  private interrupted = false;

  constructor(
    launch: Launch,
    private readonly folder: RunFolder,
    stdio: StdioOptions = 'inherit',
  ) {
    this.child = spawnWithAgent(launch, folder, { stdio });
    this.ended = new Promise<Exit>((resolve, reject) => {
      this.child.on('exit', (exitCode, signal) => resolve({ exitCode, signal }));
      this.child.on('error', (error) => reject(cannotStart(launch, error)));
    }).then(async (exit) => {
      this.exited = true;
      await this.releaseOthers();
      return process.platform === 'win32' ? this.withSignal(exit) : exit;
    });
  }

  /** Delivers `signal` to each process that has not just had it. What happens then is up to the program. */
  async signal(signal: NodeJS.Signals): Promise<void> {
    if (this.exited) return;
    this.interrupted = true;
    this.folder.request(signal);
    // The command itself may be a shell or npm, which has no agent and mostly ends with its children.
    await this.until(() => this.exited, 1000);
    const hasAgent = !this.exited && this.folder.processes().some(({ pid }) => pid === this.child.pid);
    if (this.exited || hasAgent || this.folder.running().length > 0) return;
    if (process.platform === 'win32') killTree(this.child);
    else this.child.kill(signal);
  }

  /** Ends the program as Ctrl+C does, and by force if it will not go. Either way its profile is whole. */
  async stop(): Promise<void> {
    void this.signal('SIGINT');
    await this.until(() => this.exited, GRACE_MS);
    if (this.exited) return;
    this.folder.request('halt');
    await this.until(() => this.exited || this.folder.running().length === 0, SAVING_MS);
    killTree(this.child);
  }

  private withSignal(exit: Exit): Exit {
    const signal = this.folder.processes().findLast(({ pid }) => pid === this.child.pid)?.signal;
    return signal ? { exitCode: null, signal } : exit;
  }

  /** Processes that outlive the command go on as they would have, unless the user has asked for a stop. */
  private async releaseOthers(): Promise<void> {
    const allSaved = (): boolean => this.folder.running().length === 0;
    if (this.interrupted) await this.until(allSaved, GRACE_MS);
    this.folder.request(this.interrupted ? 'halt' : 'leave');
    await this.until(allSaved, SAVING_MS);
  }

  private async until(condition: () => boolean, mostMs: number): Promise<void> {
    const deadline = performance.now() + mostMs;
    while (!condition() && performance.now() < deadline) await sleep(POLL_MS);
  }
}

export function cannotStart({ command }: Launch, { code }: NodeJS.ErrnoException): InputError {
  return new InputError(`Cannot start "${command[0]}" (${code}). Check that it is installed and on the PATH.`);
}

export function spawnWithAgent(
  { command: [executable = '', ...args], cwd, env, ...config }: Launch,
  folder: RunFolder,
  options: SpawnOptions,
): ChildProcess {
  const preload = path.join(__dirname, 'agent-preload.js');
  const changed = withAgent(env, { ...config, folder: folder.path }, preload, { file: executable, args, cwd });
  return spawnCommand(executable, args, { ...options, cwd, env: changed });
}
