import { createHash } from 'node:crypto';
import { InputError } from '../report/input-error';
import type { MeasuredRun } from '../report/measurement';
import { runCaptured } from './captured';
import { planLaunch, type Target } from './launch';
import { RunFolder } from './run-folder';

/** Runs the program once with V8's normal settings, no input, and its output captured. `cancel` ends it. */
export async function measureRun(target: Target, cancel: AbortSignal): Promise<MeasuredRun> {
  const launch = await planLaunch(target);
  const folder = new RunFolder();
  try {
    const outcome = createHash('sha256');
    const { exitCode, signal, ms } = await runCaptured({ ...launch, meterOnly: true }, folder, {
      cancel,
      onOutput: (chunk, stream) => void (stream === 'stdout' && outcome.update(chunk)),
    });
    const meters = folder.meters();
    if (meters.length === 0)
      throw new InputError('The program gave no figures. To be measured, it must run on Node and end by itself.');
    return {
      bytes: meters.reduce((sum, { allocatedBytes }) => sum + allocatedBytes, 0),
      gcMs: meters.reduce((sum, { gcMs }) => sum + gcMs, 0),
      ms: ms - Math.max(...meters.map(({ readingMs }) => readingMs)),
      failed: exitCode !== 0,
      outcome: outcome.update(`\n${[exitCode, signal].join()}`).digest('hex'),
    };
  } finally {
    folder.remove();
  }
}
