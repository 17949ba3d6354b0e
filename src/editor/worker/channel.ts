import type { MessagePort, Worker } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import { InputError } from '../../report/input-error';

/** Serves `functions` to the thread at the other end, and calls that thread's own. */
export function connect<Remote extends object>(
  port: MessagePort | Worker,
  functions: object,
): BirpcReturn<Remote, object> {
  return createBirpc<Remote, object>(functions, {
    post: (message) => port.postMessage(message),
    // birpc holds calls back until it has awaited what this returns, and a later call could then overtake them.
    on: (listener) => void port.on('message', listener),
    // A large profile may take longer than the default of a minute.
    timeout: -1,
    // An error keeps its class between threads only if that is built in. birpc sends it as `e`.
    serialize: (message: { e?: unknown }) => ({ ...message, isInputError: message.e instanceof InputError }),
    deserialize: (message: { e: Error; isInputError: boolean }) =>
      message.isInputError ? { ...message, e: new InputError(message.e.message) } : message,
  });
}
