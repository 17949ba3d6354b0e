import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';

export const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx)$/;

/** In a URL: the names that a facade must take from the file, as JSON. */
export const NAMES_PARAMETER = 'alloclens-names';

export type Format = 'module' | 'commonjs';

/** How a file is being loaded. */
export type Wanted = 'require' | 'import' | 'entry';

export interface Compiled {
  code: string;
  format: Format;
  /** The names that it exports with `let` or `var`. */
  reassignable: string[];
  /** The specifier of each `export * from`. */
  passesAllOn: string[];
}

export type Question = { file: string; wanted: Wanted } | { file: string; specifier: string; by: 'require' | 'import' };
export type Answer = { value: unknown } | { error: string; code?: string; isSyntax: boolean };

/** What the compilers of one thread share. Without synchronous hooks, `require` and `import` have one each. */
export interface LoaderData {
  folder: string;
  canRequireModules: boolean;
  hasSyncHooks: boolean;
  /** The program's `--conditions` flags. */
  conditions: string[];
  entryIsCommonJs: Int32Array;
}

export interface CompilerData extends LoaderData {
  port: MessagePort;
  answered: Int32Array;
}

const PATIENCE_MS = 120_000;

/** Asks the compiler's thread, and waits: `require` cannot be asynchronous. */
export class CompilerClient {
  private port: MessagePort | undefined;
  private readonly answered = new Int32Array(new SharedArrayBuffer(4));

  constructor(private readonly data: LoaderData) {}

  compile(file: string, wanted: Wanted): Compiled {
    return this.ask({ file, wanted }) as Compiled;
  }

  /** A path for `require`, and a URL for `import`. */
  resolve(specifier: string, importer: string, by: 'require' | 'import'): string | undefined {
    return this.ask({ file: importer, specifier, by }) as string | undefined;
  }

  private ask(question: Question): unknown {
    const port = (this.port ??= this.start());
    Atomics.store(this.answered, 0, 0);
    port.postMessage(question);
    // A wake-up may be the late one of the last answer. Once the flag is set, `wait` returns 'not-equal'.
    while (Atomics.wait(this.answered, 0, 0, PATIENCE_MS) === 'ok');
    const answer = receiveMessageOnPort(port)?.message as Answer | undefined;
    if (!answer)
      throw new Error(
        `The TypeScript compiler gave no answer for ${question.file}. Raise the heap limit, or use your own loader.`,
      );
    if ('value' in answer) return answer.value;
    const error = answer.isSyntax ? new SyntaxError(answer.error) : new Error(answer.error);
    throw answer.code ? Object.assign(error, { code: answer.code }) : error;
  }

  private start(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    const workerData: CompilerData = { ...this.data, port: port2, answered: this.answered };
    // The flag lets `import.meta.resolve` start from any file.
    const execArgv = ['--experimental-import-meta-resolve', ...this.data.conditions];
    const options = { workerData, transferList: [port2], execArgv, env: {}, stdout: true, stderr: true };
    new Worker(path.join(__dirname, 'loader-compiler.js'), options).unref();
    return port1;
  }
}
