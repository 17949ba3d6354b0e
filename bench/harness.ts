import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { readIfThere } from '../src/system/disk';

export const CLI = path.join(__dirname, '..', 'dist', 'cli.js');

/** Gives `use` a folder that is removed when this process ends. */
export function withScratch<Result>(use: (folder: string) => Result): Result {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'alloclens-bench-')));
  process.setMaxListeners(0).on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return use(folder);
}

/** Runs a command that must succeed, and gives its seconds. */
export function timeOf(command: string, args: string[], env = process.env): number {
  const began = performance.now();
  const { status } = spawnSync(command, args, { env, stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}.`);
  return (performance.now() - began) / 1000;
}

/** Runs Node, and gives its time and the peak resident bytes of it and of its children. Linux only. */
export async function runWatched(args: string[]): Promise<{ seconds: number; parent: number; children: number }> {
  if (process.platform !== 'linux') throw new Error('This benchmark reads /proc, so it needs Linux.');
  const began = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const peaks = { parent: 0, children: 0 };
  const peakOf = (pid: unknown): number =>
    1024 * Number(/VmHWM:\s+(\d+)/.exec(readIfThere(`/proc/${String(pid)}/status`) ?? '')?.[1] ?? 0);
  const timer = setInterval(() => {
    const children = readIfThere(`/proc/${child.pid}/task/${child.pid}/children`)?.trim().split(' ') ?? [];
    peaks.parent = Math.max(peaks.parent, peakOf(child.pid));
    peaks.children = Math.max(peaks.children, ...children.filter((pid) => pid !== '').map(peakOf));
  }, 10);
  const [status] = (await once(child, 'exit')) as [number | null];
  clearInterval(timer);
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}`);
  return { seconds: (performance.now() - began) / 1000, ...peaks };
}
