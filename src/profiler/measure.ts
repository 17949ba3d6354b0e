import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { InputError } from '../report/input-error';
import type { MeasuredRun } from '../report/measurement';
import { planLaunch, type Target } from './launch';
import { spawnWithAgent } from './program';
import { RunFolder } from './run-folder';

/** Runs the program once with V8's normal settings, no input, and its output captured. `cancel` ends it. */
export async function measureRun(target: Target, cancel: AbortSignal): Promise<MeasuredRun> {
  const launch = await planLaunch(target);
  const folder = new RunFolder();
  try {
    const began = performance.now();
    // In a process group of its own, so that cancelling reaches its children too.
    const hasGroups = process.platform !== 'win32';
    const child = spawnWithAgent({ ...launch, meterOnly: true }, folder, {
      stdio: ['ignore', 'pipe', 'ignore'],
      detached: hasGroups,
    });
    const kill = (): void =>
      void (hasGroups && child.pid !== undefined ? process.kill(-child.pid, 'SIGKILL') : child.kill());
    cancel.addEventListener('abort', kill);
    if (cancel.aborted) kill();
    const outcome = createHash('sha256');
    child.stdout?.on('data', (chunk: Buffer) => outcome.update(chunk));
    const ending: unknown[] = await once(child, 'close').finally(() => cancel.removeEventListener('abort', kill));
    const ms = performance.now() - began;
    if (cancel.aborted) throw new InputError('Measuring was stopped.');
    const meters = folder.meters();
    if (meters.length === 0)
      throw new InputError('The program gave no figures. To be measured, it must run on Node and end by itself.');
    return {
      bytes: meters.reduce((sum, { allocatedBytes }) => sum + allocatedBytes, 0),
      gcMs: meters.reduce((sum, { gcMs }) => sum + gcMs, 0),
      ms: ms - Math.max(...meters.map(({ readingMs }) => readingMs)),
      failed: ending[0] !== 0,
      outcome: outcome.update(`\n${ending.join()}`).digest('hex'),
    };
  } finally {
    folder.remove();
  }
}
