// What the agents of a run have left in its folder -> a Profile.
import path from 'node:path';
import { PROFILE_FORMAT, PROFILE_VERSION, type Profile, type Run } from '../report/profile';
import { sumEngines } from './agent/gc-log';
import { RUN_FILES, type ProcessNote } from './agent/protocol';
import { hasOptimizerLog } from './agent/v8-flags';
import { attribute } from './attribution/attribute';
import type { OptimizerRecord } from './attribution/inlining';
import { caveatsOf } from './caveats';
import type { ReadRecording } from './counters/read-back';
import { readInlining } from './inlining-log';
import { readDeopts } from './deopt-log';
import type { PlannedLaunch } from './launch';
import type { Exit } from './program';
import type { RunFolder } from './run-folder';
import { countedPart, type Skip } from './skipping';
import { findRepeatedStrings } from './strings/repeated-strings';

export interface Assembly extends Skip {
  folder: RunFolder;
  launch: PlannedLaunch;
  /** The command as the user gave it. */
  args: string[];
  sourceMaps: boolean;
}

const FIRST_NODE_WITH_MAGLEV = 23;

/** With no `exit`, the program is still running. */
export function assemble(assembly: Assembly, all: ReadRecording[], exit: Exit | undefined): Profile {
  const { folder, launch, args, sourceMaps } = assembly;
  const { recordings, processes, since, warnings: unreached } = countedPart(folder, all, assembly);
  const durationMs = Date.now() - (since ?? folder.createdAt).getTime();
  const warnings = new Set([...folder.warnings(), ...(exit ? unreached : [])]);
  // On Windows, V8 would abort if it found its log open here.
  const canRead = hasOptimizerLog({ ...launch, folder: folder.path }) && (exit || process.platform !== 'win32');
  const logs = canRead ? folder.list(RUN_FILES.optimizer) : undefined;
  const { samplingInterval, onlyLoaded, ...tables } = attribute(recordings, {
    sourceMaps,
    script: launch.script,
    retained: launch.retained !== undefined,
    deopts: launch.deopts && logs ? readDeopts(logs) : [],
    optimizer: readOptimizer(logs, launch, processes),
    warn: (message) => void warnings.add(message),
    textOf: (script) => folder.textOf(script),
  });

  const loss = exit && whatWasLost(processes);
  if (loss)
    warnings.add(`This profile is partial: ${loss}. It shows the last checkpoint, so its counts are not exact.`);
  for (const warning of caveatsOf(launch, recordings, processes)) warnings.add(warning);
  const isIdle = onlyLoaded && exit?.exitCode === 0 && !since;
  if (isIdle)
    warnings.add(
      `${path.basename(launch.script ?? '')} only exports functions, and none of them ran. Profile a test or a script that calls them.`,
    );
  const hasSkippedCounts = recordings.some(({ countsFromStart }) => countsFromStart);
  for (const site of loss || hasSkippedCounts ? tables.files.flatMap(({ sites }) => sites) : [])
    site.exact &&= site.count === 0;
  const requests = recordings.reduce((sum, { requests = 0 }) => sum + requests, 0);
  const hasCounters = recordings.some(({ scripts }) => scripts.some(({ counters }) => counters));
  const engines = processes.flatMap(({ engine }) => engine ?? []);
  const run: Run = {
    command: args,
    cwd: launch.cwd,
    node: processes[0]?.node ?? '',
    startedAt: folder.createdAt.toISOString(),
    durationMs,
    ...(since && { skippedMs: Math.max(0, since.getTime() - folder.createdAt.getTime()) }),
    requests,
    state: !exit ? 'running' : loss ? 'partial' : 'complete',
    exitCode: exit?.exitCode ?? null,
    signal: exit?.signal ?? null,
    processes: processes.length,
    threads: recordings.length,
    samplingInterval,
    inlining: !launch.noInlining,
    counts: hasCounters ? 'counters' : 'coverage',
    external: hasCounters,
    ...(isIdle && { onlyLoaded }),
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

function readOptimizer(logs: string[] | undefined, launch: PlannedLaunch, processes: ProcessNote[]): OptimizerRecord {
  return {
    inlining: !launch.noInlining,
    compilations: logs && readInlining(logs),
    hasMaglev: processes.some(({ node }) => Number.parseInt(node.slice(1)) >= FIRST_NODE_WITH_MAGLEV),
  };
}

function whatWasLost(processes: ProcessNote[]): string | undefined {
  const wasKilled = processes.some(({ finished, killed }) => !finished || killed);
  return (
    processes.find(({ fault }) => fault)?.fault ?? (wasKilled ? 'a process was killed or ran out of memory' : undefined)
  );
}
