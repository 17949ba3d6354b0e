import type { NodeWorker, Session } from 'node:inspector';

/** The inspector of one thread. Calls are served in order, by an interrupt, even inside a busy loop. */
export interface Thread {
  /** As `node:worker_threads` has it. */
  threadId: number;
  call<Result = unknown>(method: string, params?: object): Promise<Result>;
  on<Params>(event: string, listener: (params: Params) => void): void;
}

export interface WorkerThread extends Thread {
  id: string;
  url: string;
  isWaiting: boolean;
  /** Lets the worker go. Unanswered calls get an empty answer. */
  detach(): void;
}

interface Message {
  id?: number;
  result?: unknown;
  error?: { message: string };
  method?: string;
  params?: unknown;
}

export function mainThread(session: Session): Thread {
  return {
    threadId: 0,
    call: <Result>(method: string, params?: object) =>
      new Promise<Result>((resolve, reject) => {
        session.post(method, params, (error, result) => (error ? reject(error) : resolve(result as Result)));
      }),
    on: (event, listener) => session.on(event, ({ params }: Message) => listener(params as never)),
  };
}

/** Hands over each worker thread, nested ones too. It waits for `Runtime.runIfWaitingForDebugger` before it starts. */
export async function followWorkers(main: Thread, found: (worker: WorkerThread) => void): Promise<void> {
  const receivers = new Map<string, (message: Message) => void>();
  main.on<NodeWorker.ReceivedMessageFromWorkerEventDataType>('NodeWorker.receivedMessageFromWorker', (event) => {
    receivers.get(event.sessionId)?.(JSON.parse(event.message) as Message);
  });
  main.on<NodeWorker.AttachedToWorkerEventDataType>(
    'NodeWorker.attachedToWorker',
    ({ sessionId, workerInfo, waitingForDebugger }) => {
      const answers = new Map<number, (message: Message) => void>();
      const listeners = new Map<string, (params: never) => void>();
      let lastId = 0;
      receivers.set(sessionId, (message) => {
        if (message.id === undefined) return listeners.get(message.method ?? '')?.(message.params as never);
        answers.get(message.id)?.(message);
        answers.delete(message.id);
      });
      found({
        id: workerInfo.workerId,
        // The title reads "[worker 3] name".
        threadId: Number(/\d+/.exec(workerInfo.title)?.[0]),
        url: workerInfo.url,
        isWaiting: waitingForDebugger,
        call: <Result>(method: string, params?: object) =>
          new Promise<Result>((resolve, reject) => {
            const id = ++lastId;
            answers.set(id, ({ result, error }) =>
              error ? reject(new Error(error.message)) : resolve(result as Result),
            );
            const message = JSON.stringify({ id, method, params });
            main.call('NodeWorker.sendMessageToWorker', { sessionId, message }).catch(reject);
          }),
        on: (event, listener) => void listeners.set(event, listener),
        detach: () => {
          receivers.delete(sessionId);
          for (const answer of answers.values()) answer({});
          main.call('NodeWorker.detach', { sessionId }).catch(() => undefined);
        },
      });
    },
  );
  await main.call('NodeWorker.enable', { waitForDebuggerOnStart: true });
}
