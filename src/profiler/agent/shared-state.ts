import { constants } from 'node:os';
import { load, wait } from './intrinsics';
import type { AgentConfig, ProcessNote } from './protocol';

/** The signals that end a process by default and are sent to stop one. */
export const STOP_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * With the others that end a process and can be caught. SIGPROF belongs to CPU profilers, and after a signal that reports
 * a fault of the process itself, such as SIGSEGV, no JavaScript can run.
 */
export const FATAL_SIGNALS: readonly NodeJS.Signals[] = [
  ...STOP_SIGNALS,
  ...(['SIGQUIT', 'SIGUSR2', 'SIGALRM', 'SIGVTALRM', 'SIGXCPU', 'SIGABRT', 'SIGBREAK'] as const),
  // Other systems ignore SIGIO.
  ...(process.platform === 'linux' ? (['SIGIO', 'SIGPWR', 'SIGSTKFLT'] as const) : []),
].filter((signal) => signal in constants.signals);

/** Places in the Int32Array that the main thread and the watcher share. */
export const SLOT = {
  recording: 0,
  finished: 1,
  /** Grows for as long as the watcher lives. */
  heartbeat: 2,
  /** Workers that have been created and still wait for the watcher to let them start. */
  waitingWorkers: 3,
  /** One a fatal signal: the program's listeners. */
  listeners: 4,
  /** One a fatal signal: times the program's listeners were called. */
  delivered: 4 + FATAL_SIGNALS.length,
  length: 4 + 2 * FATAL_SIGNALS.length,
} as const;

/** A watcher with no heartbeat for this long has died. */
export const PATIENCE_MS = 20_000;

export interface WatcherData {
  /** See `toolFolder`. */
  toolFolder: string | undefined;
  config: AgentConfig;
  state: Int32Array;
}

/** The main thread's only message: the process is about to end. */
export type Ending = Pick<ProcessNote, 'error' | 'killed'>;

export function raise(state: Int32Array, slot: number): void {
  Atomics.store(state, slot, 1);
  Atomics.notify(state, slot);
}

/** Blocks until `slot` is raised or the watcher has died. V8 serves the watcher's inspector calls meanwhile. */
export function awaitRaised(state: Int32Array, slot: number): void {
  let heartbeat = -1;
  while (heartbeat !== load(state, SLOT.heartbeat)) {
    heartbeat = load(state, SLOT.heartbeat);
    if (wait(state, slot, 0, PATIENCE_MS) !== 'timed-out') return;
  }
}
