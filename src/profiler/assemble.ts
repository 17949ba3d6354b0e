// What the agents of a run have left in its folder -> a Profile.
import { PROFILE_FORMAT, PROFILE_VERSION, type Profile, type Run } from '../report/profile';
import { formatBytes } from '../report/units';
import { sumEngines } from './agent/gc-log';
import { MOST_SNAPSHOT_HEAP, RUN_FILES, type ProcessNote } from './agent/protocol';
import { canLogTo } from './agent/v8-flags';
import { attribute } from './attribution/attribute';
import type { OptimizerRecord } from './attribution/inlining';
import type { ReadRecording } from './counters/read-back';
import { readInlining } from './inlining-log';
import { readDeopts } from './deopt-log';
import type { PlannedLaunch } from './launch';
import type { Exit } from './program';
import type { RunFolder } from './run-folder';
import { findRepeatedStrings } from './strings/repeated-strings';

export interface Assembly {
  folder: RunFolder;
  launch: PlannedLaunch;
  /** The command as the user gave it. */
  args: string[];
  sourceMaps: boolean;
}

/** Later, the only trace that can be turned on in a running process prints to the program's standard output. */
const LAST_NODE_WITH_DEOPTS = 24;
const FIRST_NODE_WITH_MAGLEV = 23;

/** With no `exit`, the program is still running. */
export function assemble(
  { folder, launch, args, sourceMaps }: Assembly,
  recordings: ReadRecording[],
  exit: Exit | undefined,
): Profile {
  const durationMs = Date.now() - folder.createdAt.getTime();
  const processes = folder.processes();
  const warnings = new Set(folder.warnings());
  const { samplingInterval, ...tables } = attribute(recordings, {
    sourceMaps,
    retained: launch.retained !== undefined,
    deopts: launch.deopts ? readDeopts(folder.list(RUN_FILES.optimizer)) : [],
    optimizer: readOptimizer(folder, launch, processes),
    warn: (message) => void warnings.add(message),
    textOf: (script) => folder.textOf(script),
  });

  const loss = exit && whatWasLost(processes);
  if (loss) warnings.add(`This profile is partial: ${loss}. It shows the last checkpoint.`);
  if (recordings.some(({ heapTooLarge }) => heapTooLarge)) {
    warnings.add(
      `A heap of more than ${formatBytes(MOST_SNAPSHOT_HEAP)}, or a twelfth of this machine's memory, was not searched for strings. Run with less data.`,
    );
  }
  if (processes.some(({ compressesPointers }) => compressesPointers)) {
    warnings.add(
      "This runtime compresses pointers, as VS Code's own does, so objects and the bytes of single lines are unreliable. Counts are not affected. Install Node for right figures.",
    );
  }
  if (launch.deopts && processes.some(({ node }) => Number.parseInt(node.slice(1)) > LAST_NODE_WITH_DEOPTS)) {
    warnings.add(
      `Deoptimizations cannot be recorded on this Node. Profile on Node ${LAST_NODE_WITH_DEOPTS} or earlier to see them.`,
    );
  }
  const engines = processes.flatMap(({ engine }) => engine ?? []);
  const run: Run = {
    command: args,
    cwd: launch.cwd,
    node: processes[0]?.node ?? '',
    startedAt: folder.createdAt.toISOString(),
    durationMs,
    state: !exit ? 'running' : loss ? 'partial' : 'complete',
    exitCode: exit?.exitCode ?? null,
    signal: exit?.signal ?? null,
    processes: processes.length,
    threads: recordings.length,
    samplingInterval,
    inlining: !launch.noInlining,
    counts: recordings.some(({ scripts }) => scripts.some(({ counters }) => counters)) ? 'counters' : 'coverage',
    warnings: [...warnings],
    ...(engines.length > 0 && engines.length === processes.length && { engine: sumEngines(engines) }),
  };
  const snapshots = exit ? folder.list(RUN_FILES.snapshots) : [];
  return {
    format: PROFILE_FORMAT,
    version: PROFILE_VERSION,
    run,
    ...tables,
    ...(snapshots.length > 0 && { strings: findRepeatedStrings(snapshots) }),
  };
}

function readOptimizer(folder: RunFolder, launch: PlannedLaunch, processes: ProcessNote[]): OptimizerRecord {
  return {
    inlining: !launch.noInlining,
    compilations: canLogTo(folder.path) ? readInlining(folder.list(RUN_FILES.optimizer)) : undefined,
    hasMaglev: processes.some(({ node }) => Number.parseInt(node.slice(1)) >= FIRST_NODE_WITH_MAGLEV),
  };
}

function whatWasLost(processes: ProcessNote[]): string | undefined {
  const wasKilled = processes.some(({ finished, killed }) => !finished || killed);
  return (
    processes.find(({ fault }) => fault)?.fault ?? (wasKilled ? 'a process was killed or ran out of memory' : undefined)
  );
}
