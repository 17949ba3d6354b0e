import { constants } from 'node:os';
import { dictionary } from './intrinsics';
import { FATAL_SIGNALS, SLOT, type Ending } from './shared-state';
import { wrapMethod } from './wrap-method';

const HARMLESS_SIGNALS = new Set(['SIGCHLD', 'SIGCONT', 'SIGPIPE', 'SIGSTOP', 'SIGTSTP', 'SIGUSR1', 'SIGWINCH']);
const NUMBERS = Object.entries(constants.signals);

/** Each name's index in `FATAL_SIGNALS`. Some signals have two names, such as SIGIO and SIGPOLL. */
const FATAL = dictionary<number>();
FATAL_SIGNALS.forEach((signal, at) => {
  for (const [name, number] of NUMBERS) if (number === constants.signals[signal]) FATAL[name] = at;
});

/**
 * Calls `finish` at the last moment of every ending that the main thread lives through, and keeps `state` up to date
 * on the program's signal listeners. It adds no listener: programs count theirs to decide whether to exit.
 */
export function watchEndings(state: Int32Array, finish: (ending: Ending) => void): void {
  let uncaught: string | undefined;
  // Node has added its own by now, as for `--heapsnapshot-signal`.
  FATAL_SIGNALS.forEach((signal, at) => Atomics.store(state, SLOT.listeners + at, process.listenerCount(signal)));

  wrapMethod(process, 'emit', (proceed, args) => {
    // Not as an array, whose iterator the program may have replaced.
    const { 0: event, 1: subject } = args;
    if (event === 'uncaughtExceptionMonitor') uncaught = describe(subject);
    noteSignal(state, args);
    let returned = false;
    try {
      const heard = proceed(args);
      if (event === 'uncaughtException' && heard) uncaught = undefined;
      returned = true;
      return heard;
    } finally {
      // Node emits no 'exit' after an 'uncaughtException' listener has thrown.
      if (event === 'exit' ? isExiting() : event === 'uncaughtException' && !returned) finish({ error: uncaught });
    }
  });

  wrapMethod(process, 'reallyExit', (proceed, args) => {
    finish({ error: uncaught });
    return proceed(args);
  });

  wrapMethod(process, 'kill', (proceed, args) => {
    const [pid, signal = 'SIGTERM'] = args;
    const toSelf = Math.abs(Number(pid)) === process.pid || pid === 0;
    if (toSelf && isFatal(signal)) finish({ killed: signal === 'SIGKILL' || signal === 9 });
    return proceed(args);
  });
}

/** Calls the program's listeners with the arguments that a real signal has. */
export function emitSignal(signal: NodeJS.Signals): void {
  (process as NodeJS.EventEmitter).emit(signal, signal, constants.signals[signal]);
}

function noteSignal(state: Int32Array, { 0: event, 1: subject, 2: number }: unknown[]): void {
  const listened = typeof subject === 'string' ? FATAL[subject] : undefined;
  if (listened === undefined) return;
  const listeners = process.listenerCount(subject as string);
  if (event === 'newListener') Atomics.store(state, SLOT.listeners + listened, listeners + 1);
  else if (event === 'removeListener') Atomics.store(state, SLOT.listeners + listened, listeners);
  else if (event === subject && typeof number === 'number') Atomics.add(state, SLOT.delivered + listened, 1);
}

/** A program may emit 'exit' itself and go on. */
function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting !== false;
}

function isFatal(signal: unknown): boolean {
  const name = typeof signal === 'string' ? signal : NUMBERS.find(([, number]) => number === signal)?.[0];
  return name !== undefined && !HARMLESS_SIGNALS.has(name) && process.listenerCount(name) === 0;
}

function describe(error: unknown): string {
  // Only own data is read: a getter or toString of the program's must not run because of us.
  const message: unknown = error instanceof Error ? Object.getOwnPropertyDescriptor(error, 'message')?.value : error;
  return typeof message === 'string' ? message : 'an uncaught error';
}
