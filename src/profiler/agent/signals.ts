import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import { SLOT, FATAL_SIGNALS } from './shared-state';

const SAME_SIGNAL_MS = 1000;

interface SignalHooks {
  startListeningIfSignal: (event: string | symbol) => void;
  stopListeningIfSignal: (event: string | symbol) => void;
}

/** Receives fatal signals on the watcher's thread, where they arrive even while the program is in a busy loop. */
export class Signals {
  private readonly received = FATAL_SIGNALS.map(() => ({ times: 0, lastMs: -Infinity }));
  private listening = listenInWorker();

  /** `handled` is true where the program has a listener of its own, which then decides what happens. */
  constructor(
    private readonly state: Int32Array,
    private readonly onSignal: (signal: NodeJS.Signals, handled: boolean) => void,
  ) {
    this.received.forEach((seen, at) => {
      const signal = FATAL_SIGNALS[at] ?? 'SIGINT';
      process.on(signal, () => {
        seen.times++;
        seen.lastMs = performance.now();
        // A `once` listener may already have come and gone.
        onSignal(signal, this.hasListener(at) || Atomics.load(state, SLOT.delivered + at) >= seen.times);
      });
    });
  }

  /** Sends `signal` to this process, unless it has just had it, as every process does after Ctrl+C in a terminal. */
  send(signal: NodeJS.Signals): void {
    const at = FATAL_SIGNALS.indexOf(signal);
    if (performance.now() - (this.received[at]?.lastMs ?? -Infinity) < SAME_SIGNAL_MS) return;
    const handled = this.hasListener(at);
    if (process.platform !== 'win32' && (this.listening || handled)) return void process.kill(process.pid, signal);
    // On Windows a sent signal kills at once, so the main thread calls the program's listeners itself.
    if (handled) parentPort?.postMessage(signal);
    this.onSignal(signal, handled);
  }

  /** Gives the signals their default effect back. */
  release(): void {
    this.listening = false;
    for (const signal of FATAL_SIGNALS) process.removeAllListeners(signal);
  }

  private hasListener(at: number): boolean {
    return Atomics.load(this.state, SLOT.listeners + at) > 0;
  }
}

/**
 * Node wires `process.on(signal)` up on the main thread only; this does the same for a worker. It needs
 * `--expose-internals`, which only the watcher has. If a later Node moves the module, a signal that the launcher did
 * not send ends the process with its last checkpoint.
 */
function listenInWorker(): boolean {
  try {
    const hooks = createRequire(__filename)('internal/process/signal') as SignalHooks;
    process.on('newListener', hooks.startListeningIfSignal);
    process.on('removeListener', hooks.stopListeningIfSignal);
    return true;
  } catch {
    return false;
  }
}
