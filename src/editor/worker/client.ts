import { Worker } from 'node:worker_threads';
import { InputError } from '../../report/input-error';
import type { Reply, Request, WorkerApi } from './protocol';

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Calls the worker, which starts on first use and again after a crash. It answers in the order it was asked. */
export class WorkerClient {
  /** Called as a worker starts, before the call that needed it. */
  onStart: (() => void) | undefined;
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;
  private disposed = false;

  constructor(private readonly entry: string) {}

  call<Method extends keyof WorkerApi>(
    method: Method,
    ...args: Parameters<WorkerApi[Method]>
  ): Promise<ReturnType<WorkerApi[Method]>> {
    return new Promise((resolve, reject) => {
      if (this.disposed) throw new Error('Alloc Lens has shut down.');
      const worker = this.worker ?? this.start();
      const request: Request = { id: this.nextId++, method, args };
      this.pending.set(request.id, { resolve, reject });
      worker.postMessage(request);
    });
  }

  dispose(): void {
    this.disposed = true;
    void this.worker?.terminate();
  }

  private start(): Worker {
    const worker = (this.worker = new Worker(this.entry));
    let cause = new Error('The worker of Alloc Lens stopped.');
    worker.on('message', (reply: Reply) => this.settle(reply));
    worker.on('error', (error: Error) => (cause = error));
    worker.on('exit', () => {
      this.worker = undefined;
      for (const call of this.pending.values()) call.reject(cause);
      this.pending.clear();
    });
    this.onStart?.();
    return worker;
  }

  private settle(reply: Reply): void {
    const call = this.pending.get(reply.id);
    this.pending.delete(reply.id);
    if ('value' in reply) call?.resolve(reply.value);
    else call?.reject(reply.isInputError ? new InputError(reply.error.message) : reply.error);
  }
}
