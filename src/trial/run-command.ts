// One run of a trial's command, and what its agents found.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { RUN_FILES } from '../profiler/agent/protocol';
import { runCaptured, type Captured, type Capturing } from '../profiler/captured';
import type { PlannedLaunch } from '../profiler/launch';
import { RunFolder } from '../profiler/run-folder';
import { PLAN_FILE, type Event, type Plan } from './protocol';

export interface Ran extends Captured {
  events: Event[];
  /** By literal. */
  counts: number[];
}

/** `planIn` may put files into the folder that it is given. */
export async function runCommand(
  launch: PlannedLaunch,
  planIn: (folder: string) => Plan,
  how: Capturing,
): Promise<Ran> {
  const run = new RunFolder();
  try {
    const folder = path.join(run.path, RUN_FILES.trial);
    writeFileSync(path.join(folder, PLAN_FILE), JSON.stringify(planIn(folder)));
    const captured = await runCaptured({ ...launch, trial: true }, run, how);
    const contents = (extension: string): Buffer[] =>
      run.list(RUN_FILES.trial).flatMap((file) => (file.endsWith(extension) ? readFileSync(file) : []));
    const counts: number[] = [];
    for (const bytes of contents('.counts'))
      new Float64Array(new Uint8Array(bytes).buffer).forEach((count, at) => (counts[at] = (counts[at] ?? 0) + count));
    // A process that was killed may have left half a line.
    const lines = contents('.events').flatMap((bytes) => bytes.toString().split('\n').slice(0, -1));
    return { ...captured, counts, events: lines.map((line) => JSON.parse(line) as Event) };
  } finally {
    run.remove();
  }
}
