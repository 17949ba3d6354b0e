// Runs a command with no input and with its output captured, and can end it with all its children.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../report/input-error';
import { killTree } from '../system/processes';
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

/** A process that the command leaves behind may hold its output open for ever. */
const LAST_OUTPUT_MS = 1000;

/** Throws an `InputError` once it has been cancelled. */
export async function runCaptured(launch: Launch, folder: RunFolder, how: Capturing): Promise<Captured> {
  const { cancel, mostMs, onOutput } = how;
  const began = performance.now();
  const child = spawnWithAgent(launch, folder, {
    stdio: ['ignore', 'pipe', 'pipe'],
    // A process group holds the children whose parents have ended, too.
    detached: process.platform !== 'win32',
  });
  const closed = new Promise((resolve) => child.on('close', resolve));
  const kill = (): void => killTree(child);
  const timer = mostMs === undefined ? undefined : setTimeout(kill, mostMs);
  cancel.addEventListener('abort', kill);
  if (cancel.aborted) kill();
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream]?.on('data', (chunk: Buffer) => onOutput(chunk, stream));
  try {
    const [exitCode, signal] = (await once(child, 'exit').catch((error: NodeJS.ErrnoException) => {
      throw cannotStart(launch, error);
    })) as [Exit['exitCode'], Exit['signal']];
    const ms = performance.now() - began;
    await Promise.race([closed, sleep(LAST_OUTPUT_MS, undefined, { ref: false })]);
    for (const stream of [child.stdout, child.stderr]) stream?.destroy();
    if (cancel.aborted) throw new InputError('The run was stopped.');
    return { exitCode, signal, ms };
  } finally {
    clearTimeout(timer);
    cancel.removeEventListener('abort', kill);
  }
}
