// Which part of a run its profile covers.
import { formatWhole } from '../report/units';
import { RESTARTS, type ProcessNote } from './agent/protocol';
import type { ReadRecording } from './counters/read-back';
import type { RunFolder } from './run-folder';

export interface Skip {
  skipMs?: number | undefined;
  skipRequests?: number | undefined;
}

export interface CountedPart {
  recordings: ReadRecording[];
  processes: ProcessNote[];
  /** When counting last restarted, if it did. */
  since: Date | undefined;
  /** For a run that has ended: the points that it did not reach. */
  warnings: string[];
}

/** A process that ended before the last restart is left out whole. */
export function countedPart(folder: RunFolder, all: ReadRecording[], { skipMs, skipRequests }: Skip): CountedPart {
  const last = all.reduce((most, { restarts = 0 }) => Math.max(most, restarts), 0);
  const reached = folder.restarts().slice(0, last);
  const isMissed = (name: string): boolean => !reached.some((restart) => restart.name === name);
  const kept = last === 0 ? 'nothing was left out' : 'less was left out';
  const warnings = [];
  if (skipMs && isMissed(RESTARTS.time))
    warnings.push(`The program ended within the ${skipMs / 1000} s to skip, so ${kept}. Skip less, or run it longer.`);
  if (skipRequests !== undefined && isMissed(RESTARTS.requests)) {
    warnings.push(
      `The program served no request after the ${formatWhole(skipRequests)} to skip, so ${kept}. Skip fewer, or send more.`,
    );
  }
  return {
    recordings: all.filter(({ restarts = 0 }) => restarts === last),
    processes: folder.processes().filter(({ restarts }) => restarts >= last),
    since: reached.at(-1)?.time,
    warnings,
  };
}
