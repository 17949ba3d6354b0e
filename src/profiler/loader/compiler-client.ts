import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';

export const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx)$/;

/** How a file is being loaded. An `entry` is CommonJS unless it must be a module. */
export type Wanted = 'require' | 'import' | 'entry';

export interface Compiled {
  code: string;
  format: 'module' | 'commonjs';
}

export type Question = { file: string; wanted: Wanted } | { file: string; specifier: string };
export type Answer = { value: unknown } | { error: string; isSyntax: boolean };

export interface CompilerData {
  port: MessagePort;
  answered: Int32Array;
  folder: string;
}

const PATIENCE_MS = 120_000;

/** Asks the compiler's thread, and waits: `require` cannot be asynchronous. */
export class CompilerClient {
  private port: MessagePort | undefined;
  private readonly answered = new Int32Array(new SharedArrayBuffer(4));

  constructor(private readonly folder: string) {}

  compile(file: string, wanted: Wanted): Compiled {
    return this.ask({ file, wanted }) as Compiled;
  }

  resolve(specifier: string, importer: string): string | undefined {
    return this.ask({ file: importer, specifier }) as string | undefined;
  }

  private ask(question: Question): unknown {
    const port = (this.port ??= this.start());
    Atomics.store(this.answered, 0, 0);
    port.postMessage(question);
    Atomics.wait(this.answered, 0, 0, PATIENCE_MS);
    const answer = receiveMessageOnPort(port)?.message as Answer | undefined;
    if (!answer)
      throw new Error(
        `The TypeScript compiler gave no answer for ${question.file}. Raise the heap limit, or use your own loader.`,
      );
    if ('error' in answer) throw answer.isSyntax ? new SyntaxError(answer.error) : new Error(answer.error);
    return answer.value;
  }

  private start(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    const workerData: CompilerData = { port: port2, answered: this.answered, folder: this.folder };
    const options = { workerData, transferList: [port2], execArgv: [], env: {}, stdout: true, stderr: true };
    new Worker(path.join(__dirname, 'loader-compiler.js'), options).unref();
    return port1;
  }
}
