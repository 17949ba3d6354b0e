// A process cannot save its profile once it gets SIGKILL, as Jest sends to a worker that is slow to exit. On Windows
// every kill is like that, and so is the end of the parent. So the process that causes one lets its target save first.
import { ChildProcess } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pause, whenFree } from '../../system/busy';
import { isAlive } from '../../system/processes';
import { RUN_FILES, type ProcessNote } from './protocol';
import { wrapMethod } from './wrap-method';

const IS_WINDOWS = process.platform === 'win32';
const POLL_MS = 10;
/** A process that leaves a call unanswered for this long is suspended. */
const ANSWER_MS = 10_000;

/** Whether the process whose note has this name has been asked to save. Taking the call shows that it is at work. */
export function takeLastCall(folder: string, noteName: string): boolean {
  const call = path.join(folder, RUN_FILES.lastCalls, noteName);
  if (!existsSync(call)) return false;
  whenFree(() => rmSync(call));
  return true;
}

export async function letChildrenSave(folder: string): Promise<void> {
  if (!IS_WINDOWS) return;
  const isOver = callLast(folder, ({ diesWith }) => diesWith === process.pid);
  while (!isOver()) await sleep(POLL_MS);
}

/** Makes each kill by this thread that its target cannot catch wait until the target has saved. */
export function saveBeforeKills(folder: string): void {
  const letSave = (target: unknown, signal: unknown): void => {
    const isSudden = IS_WINDOWS ? signal !== 0 : signal === 'SIGKILL' || signal === constants.signals.SIGKILL;
    if (!isSudden || target === process.pid) return;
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

/** Returns a function that calls the processes that `matches`, and says whether there is none left to wait for. */
function callLast(folder: string, matches: (note: ProcessNote) => boolean): () => boolean {
  const notes = path.join(folder, RUN_FILES.processes);
  let lastAnswer = performance.now();
  const isUnsaved = (name: string): boolean => {
    const note = JSON.parse(whenFree(() => readFileSync(path.join(notes, name), 'utf8'))) as ProcessNote;
    return !note.finished && matches(note) && isAlive(note.pid);
  };
  let unsaved: string[] | undefined;
  return () => {
    try {
      unsaved = (unsaved ?? readdirSync(notes)).filter((name) => name.endsWith('.json') && isUnsaved(name));
      for (const call of unsaved.map((name) => path.join(folder, RUN_FILES.lastCalls, name))) {
        if (existsSync(call)) continue;
        whenFree(() => writeFileSync(call, ''));
        lastAnswer = performance.now();
      }
      return unsaved.length === 0 || performance.now() - lastAnswer > ANSWER_MS;
    } catch {
      // The run is over, and has taken its folder with it.
      return true;
    }
  };
}
