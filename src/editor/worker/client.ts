import { Worker } from 'node:worker_threads';
import type { BirpcReturn } from 'birpc';
import { connect } from './channel';
import type { WorkerApi } from './protocol';

/** Calls the worker, which starts on first use and again after a crash. It answers in the order it was asked. */
export class WorkerClient {
  /** Called as a worker starts, before the call that needed it. */
  onStart: (() => void) | undefined;
  private running: { worker: Worker; rpc: BirpcReturn<WorkerApi, object> } | undefined;
  private disposed = false;

  constructor(private readonly entry: string) {}

  async call<Method extends keyof WorkerApi>(
    method: Method,
    ...args: Parameters<WorkerApi[Method]>
  ): Promise<ReturnType<WorkerApi[Method]>> {
    if (this.disposed) throw new Error('Alloc Lens has shut down.');
    return (this.running?.rpc ?? this.start()).$call(method, ...args);
  }

  dispose(): void {
    this.disposed = true;
    void this.running?.worker.terminate();
  }

  private start(): BirpcReturn<WorkerApi, object> {
    const worker = new Worker(this.entry);
    const rpc = connect<WorkerApi>(worker, {});
    this.running = { worker, rpc };
    let cause = new Error('The worker of Alloc Lens stopped.');
    worker.on('error', (error: Error) => (cause = error));
    worker.on('exit', () => {
      this.running = undefined;
      void rpc.$rejectPendingCalls(({ reject }) => reject(cause));
    });
    this.onStart?.();
    return rpc;
  }
}
