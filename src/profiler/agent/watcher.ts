// A worker thread that records every other thread of its process, through the inspector and shared memory. It opens no
// port. It also does the work of giving modules their counters, so that the program's heap holds none of that.
import { readdirSync, readFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { whenFree } from '../../system/busy';
import { answersFor } from './answers';
import { REWRITER, Rewriting } from './counting/rewriting';
import { writeWhole } from './files';
import { startGcLog, type GcLog } from './gc-log';
import { letChildrenSave, takeLastCall } from './last-call';
import { isOurScript } from './our-scripts';
import { RUN_FILES, type ProcessNote, type Request } from './protocol';
import { answerQuestions } from './questions';
import { Recorder } from './recorder';
import { AllocatedSampler, PackageSampler, RetainedSampler } from './samplers';
import { raise, SLOT, type Ending, type WatcherData } from './shared-state';
import { Signals } from './signals';
import { followWorkers, mainThread, type Thread, type WorkerThread } from './threads';
import { hasOptimizerLog, stopLogging } from './v8-flags';

const TICK_MS = 50;
/** A thread that is blocked in a system call, such as a read of standard input, serves no inspector call. */
const BLOCKED_MS = 3000;

const { config, state, toolFolder } = workerData as WatcherData;
/** Names sort by the start of their processes. */
const name = `${Date.now()}-${process.pid}`;
const noteName = `${name}.json`;
const note: ProcessNote = {
  pid: process.pid,
  node: process.version,
  compressesPointers: Boolean((process.config.variables as Record<string, unknown>).v8_enable_pointer_compression),
  restarts: countRestarts(),
  finished: false,
  ...(process.platform === 'win32' && !config.detached && { diesWith: process.ppid }),
};
const recorders = new Set<Recorder>();
const rewriting = new Rewriting(path.join(config.folder, RUN_FILES.rewritten), config.counters?.cacheFolder);
const session = new Session();
const signals = new Signals(state, (signal, handled) => {
  if (handled) recorders.forEach((recorder) => void recorder.read(true));
  else void finish(signal);
});
let lastRequest = 0;
let gcLog: GcLog | undefined;
let finishing: Promise<void> | undefined;
/** The process will not outlive its last recording. */
let isEnding = false;
let fatalSignal: NodeJS.Signals | undefined;

setInterval(tick, TICK_MS);
process.on('uncaughtException', giveUp);
parentPort?.on('message', (ending: Ending) => {
  Object.assign(note, ending);
  isEnding = true;
  void finish();
});
void start();

async function start(): Promise<void> {
  saveNote();
  session.connectToMainThread();
  const main = newRecorder(mainThread(session), '0');
  await followWorkers(main.thread, (worker) => void welcome(worker));
  if (!config.retained) gcLog = await startGcLog(main.thread);
  answerQuestions(main.thread.threadId, answersFor(main, rewriting, followRestarts));
  await main.start(!config.counters);
  recorders.add(main);
  raise(state, SLOT.recording);
}

function newRecorder(thread: Thread, id: string): Recorder {
  const { retained } = config;
  const throughPackage = retained?.packagePath !== undefined && id === '0';
  const alive =
    retained && (throughPackage ? new PackageSampler(thread) : new RetainedSampler(thread, retained.interval));
  const sampler = alive ?? new AllocatedSampler(thread);
  return new Recorder(thread, sampler, config, `${name}-${id}`, toolFolder, note.restarts);
}

async function welcome(worker: WorkerThread): Promise<void> {
  // Node's thread for module hooks runs loaders, not the program.
  const isNodesOwn = worker.url.includes('internal/modules/esm/worker');
  const isRecorded = !finishing && !isNodesOwn && !isOurScript(worker.url);
  await Promise.all([isRecorded && recordWorker(worker), worker.call('Runtime.runIfWaitingForDebugger')]);
  const isProgramsChild = !isNodesOwn && !worker.url.endsWith(path.basename(REWRITER));
  if (worker.isWaiting && isProgramsChild && Atomics.load(state, SLOT.waitingWorkers) > 0)
    Atomics.sub(state, SLOT.waitingWorkers, 1);
  if (!isRecorded) worker.detach();
}

async function recordWorker(worker: WorkerThread): Promise<void> {
  const recorder = newRecorder(worker, worker.id);
  const stopAnswering = answerQuestions(worker.threadId, answersFor(recorder, rewriting, followRestarts));
  worker.on('NodeRuntime.waitingForDisconnect', () => {
    void recorder.finish().then(() => {
      stopAnswering();
      recorders.delete(recorder);
      worker.detach();
    });
  });
  recorders.add(recorder);
  // A worker with its own `env` or `execArgv` does not load the agent, and only one that does can call coverage off.
  await Promise.all([recorder.start(true), holdAtEnd(worker, true)]);
}

/** A held worker waits for us however it ends, `terminate()` included. */
function holdAtEnd(worker: Thread, enabled: boolean): Promise<unknown> {
  return worker.call('NodeRuntime.notifyWhenWaitingForDisconnect', { enabled });
}

function tick(): void {
  Atomics.add(state, SLOT.heartbeat, 1);
  const hasLastCall = takeLastCall(config.folder, noteName);
  if (finishing) return;
  followRestarts();
  for (const recorder of recorders) recorder.tick();
  followRequest();
  if (!hasLastCall) return;
  isEnding = true;
  void finish();
}

function followRequest(): void {
  const { id, action } = readRequest();
  if (id === lastRequest) return;
  lastRequest = id;
  if (action === 'leave') void finish();
  else if (action === 'halt') void finish('SIGKILL');
  else signals.send(action);
}

function readRequest(): Request {
  return JSON.parse(whenFree(() => readFileSync(path.join(config.folder, RUN_FILES.request), 'utf8'))) as Request;
}

function countRestarts(): number {
  return readdirSync(path.join(config.folder, RUN_FILES.restarts)).length;
}

function followRestarts(): void {
  // Until the main thread's recorder has started, there is none to tell.
  if (recorders.size === 0 || finishing) return;
  const restarts = countRestarts();
  if (restarts === note.restarts) return;
  note.restarts = restarts;
  saveNote();
  gcLog?.restart();
  for (const recorder of recorders) recorder.restart(restarts);
}

/** Saves every thread's last recording, lets go of the process, and ends it by `signal` if there is one. */
async function finish(signal?: NodeJS.Signals): Promise<void> {
  fatalSignal ??= signal;
  await (finishing ??= saveAll());
  letGo();
}

async function saveAll(): Promise<void> {
  session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  await Promise.all([...recorders].map(finishUnlessBlocked));
  if (note.fault === undefined) note.engine = await Promise.race([gcLog?.stop(), sleep(BLOCKED_MS, undefined)]);
  // A worker that is left waiting for us never starts, and Node 20 then hangs at exit.
  for (let waited = 0; Atomics.load(state, SLOT.waitingWorkers) > 0 && waited < BLOCKED_MS; waited += 5) await sleep(5);
  rewriting.close();
  if (hasOptimizerLog(config)) stopLogging();
  if (fatalSignal || isEnding) await letChildrenSave(config.folder);
  if (fatalSignal) note.signal = fatalSignal;
  note.finished = true;
  saveNote();
}

async function finishUnlessBlocked(recorder: Recorder): Promise<void> {
  // At exit the main thread joins its workers and relays nothing more, so one that is still held would never end.
  const finished = Promise.all([holdAtEnd(recorder.thread, false), recorder.finish()]);
  const answered = await Promise.race([finished.then(() => true), isIdleFor(BLOCKED_MS, finished).then(() => false)]);
  if (!answered) note.fault = 'a thread was blocked in a system call';
}

/** Resolves once the process has used next to no CPU for `ms`. A full collection of a large heap is slow, but busy. */
async function isIdleFor(ms: number, until: Promise<unknown>): Promise<void> {
  let over = false;
  void until.then(() => (over = true));
  for (let rounds = 0; !over && rounds < (config.strings ? 200 : 20); rounds++) {
    const before = process.cpuUsage();
    await sleep(ms);
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < ms / 20) return;
  }
}

function giveUp(error: Error): void {
  // Calls that were still open fail when the session is closed.
  if (note.finished) return letGo();
  finishing = Promise.resolve();
  if (hasOptimizerLog(config)) stopLogging();
  try {
    Object.assign(note, { finished: true, fault: error.message });
    saveNote();
  } catch {
    // The launcher has gone and taken the folder with it. The program goes on alone.
  }
  letGo();
}

function letGo(): void {
  // While a session is connected, Node prints "Waiting for the debugger to disconnect" at exit.
  session.disconnect();
  signals.release();
  // Windows knows no other signal than the one that kills.
  if (fatalSignal) process.kill(process.pid, process.platform === 'win32' ? 'SIGKILL' : fatalSignal);
  raise(state, SLOT.recording);
  raise(state, SLOT.finished);
}

function saveNote(): void {
  writeWhole(path.join(config.folder, RUN_FILES.processes, noteName), JSON.stringify(note));
}
