// Runs a command with no input and with its output captured, and can end it with all its children.
import { spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { InputError } from '../report/input-error';
import { cannotStart, spawnWithAgent, type Exit, type Launch } from './program';
import type { RunFolder } from './run-folder';

export interface Capturing {
  cancel: AbortSignal;
  /** After this, the command is killed. */
  mostMs?: number;
  onOutput: (chunk: Buffer, stream: 'stdout' | 'stderr') => void;
}

export interface Captured extends Exit {
  ms: number;
}

/** Throws an `InputError` once it has been cancelled. */
export async function runCaptured(launch: Launch, folder: RunFolder, how: Capturing): Promise<Captured> {
  const { cancel, mostMs, onOutput } = how;
  const began = performance.now();
  const child = spawnWithAgent(launch, folder, {
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
  });
  const kill = (): void => killTree(child);
  const timer = mostMs === undefined ? undefined : setTimeout(kill, mostMs);
  cancel.addEventListener('abort', kill);
  if (cancel.aborted) kill();
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream]?.on('data', (chunk: Buffer) => onOutput(chunk, stream));
  try {
    const [exitCode, signal] = (await once(child, 'close').catch((error: NodeJS.ErrnoException) => {
      throw cannotStart(launch, error);
    })) as [Exit['exitCode'], Exit['signal']];
    if (cancel.aborted) throw new InputError('The run was stopped.');
    return { exitCode, signal, ms: performance.now() - began };
  } finally {
    clearTimeout(timer);
    cancel.removeEventListener('abort', kill);
  }
}

/** Elsewhere than on Windows, the child leads a process group of its own. */
function killTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform === 'win32') return void spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // They have all ended.
  }
}
