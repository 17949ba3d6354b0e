// On Windows every kill ends a process at once, and so does the end of the Node process that started it. The agent of
// the process that is about to cause either first has the other one save.
import { ChildProcess } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pause, whenFree } from '../../system/busy';
import { isAlive } from '../../system/processes';
import { RUN_FILES, type ProcessNote } from './protocol';
import { wrapMethod } from './wrap-method';

const IS_NEEDED = process.platform === 'win32';
const POLL_MS = 10;
/** A large heap needs some seconds for its last collection. */
const MOST_MS = 60_000;

/** Whether the process whose note has this name should save now. */
export function hasLastCall(folder: string, noteName: string): boolean {
  return IS_NEEDED && existsSync(path.join(folder, RUN_FILES.lastCalls, noteName));
}

export async function letChildrenSave(folder: string): Promise<void> {
  if (!IS_NEEDED) return;
  const isOver = callLast(folder, ({ diesWith }) => diesWith === process.pid);
  while (!isOver()) await sleep(POLL_MS);
}

/** Makes each kill by this thread wait until its target has saved. */
export function saveBeforeKills(folder: string): void {
  if (!IS_NEEDED) return;
  const letSave = (target: unknown, signal: unknown): void => {
    if (signal === 0 || target === process.pid) return;
    const isOver = callLast(folder, ({ pid }) => pid === target);
    while (!isOver()) pause(POLL_MS);
  };
  wrapMethod(process, 'kill', (proceed, args) => {
    letSave(Number(args[0]), args[1]);
    return proceed(args);
  });
  wrapMethod(ChildProcess.prototype, 'kill', (proceed, args, child) => {
    letSave((child as ChildProcess).pid, args[0]);
    return proceed(args);
  });
}

/** Asks the processes that `matches` to save, and returns a test of whether there is no more to wait for. */
function callLast(folder: string, matches: (note: ProcessNote) => boolean): () => boolean {
  const notes = path.join(folder, RUN_FILES.processes);
  const deadline = performance.now() + MOST_MS;
  const isUnsaved = (name: string): boolean => {
    const note = JSON.parse(whenFree(() => readFileSync(path.join(notes, name), 'utf8'))) as ProcessNote;
    return !note.finished && matches(note) && isAlive(note.pid);
  };
  return () => {
    try {
      const unsaved = readdirSync(notes).filter((name) => name.endsWith('.json') && isUnsaved(name));
      for (const name of unsaved) writeFileSync(path.join(folder, RUN_FILES.lastCalls, name), '');
      return unsaved.length === 0 || performance.now() > deadline;
    } catch {
      // The run is over, and has taken its folder with it.
      return true;
    }
  };
}
