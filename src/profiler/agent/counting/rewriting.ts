import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { writeWhole } from '../files';
import { Cache } from './cache';
import { RUNTIME } from './insertions';

export interface KeyedEntry {
  key: string;
  entry: Buffer;
}

/** With a `name` for its cells, `text` is to be rewritten. Without, the length of its first function is wanted. */
export interface RewriterJob {
  text: string;
  name?: string;
}

export const REWRITER = path.join(__dirname, 'agent-rewriter.js');
/** The parser recurses, and generated code nests deeply. */
const STACK_MB = 16;

/** The name of a text's cells. All have one length, so that one can stand in for another. */
export function cellsName(seed: string): string {
  return RUNTIME + createHash('sha1').update(seed).digest('hex').slice(0, 8);
}

/** Gives the watcher each text with counters: from the run's folder, the user's cache, or the rewriter's thread. */
export class Rewriting {
  private cache: Cache | undefined;
  private version: Buffer | undefined;
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly refused = new Set<string>();

  constructor(
    private readonly runFolder: string,
    private readonly cacheFolder: string | undefined,
  ) {}

  /** Undefined for a text that cannot be rewritten. */
  async entryFor(text: string): Promise<KeyedEntry | undefined> {
    this.version ??= createHash('sha1').update(readFileSync(REWRITER)).digest();
    const key = createHash('sha256').update(this.version).update(text, 'utf16le').digest('hex').slice(0, 40);
    // The launcher reads this copy, as the cache may be pruned in the meantime.
    const copy = path.join(this.runFolder, key);
    if (existsSync(copy)) return { key, entry: readFileSync(copy) };
    if (this.refused.has(key)) return undefined;
    const cache = (this.cache ??= new Cache(this.cacheFolder));
    const cached = cache.read(key);
    const entry = cached ?? (await this.rewrite(text, cellsName(key)));
    if (!entry) return void this.refused.add(key);
    writeWhole(copy, entry);
    if (!cached) cache.write(key, entry);
    return { key, entry };
  }

  async firstFunction(text: string): Promise<string | undefined> {
    const length = await this.run({ text });
    return typeof length === 'number' ? text.slice(0, length) : undefined;
  }

  close(): void {
    this.cache?.prune();
  }

  private async rewrite(text: string, name: string): Promise<Buffer | undefined> {
    const entry = await this.run({ text, name });
    return entry instanceof Uint8Array ? Buffer.from(entry.buffer, entry.byteOffset, entry.length) : undefined;
  }

  /** One job at a time, so that one which ends the thread takes no other with it. */
  private run(job: RewriterJob): Promise<unknown> {
    const result = this.queue.then(
      () =>
        new Promise((resolve) => {
          const worker = (this.worker ??= this.startWorker());
          const settle = (answer?: unknown): void => {
            worker.off('message', settle).off('exit', fail);
            resolve(answer);
          };
          const fail = (): void => settle();
          worker.on('message', settle).on('exit', fail).postMessage(job);
        }),
    );
    this.queue = result;
    return result;
  }

  private startWorker(): Worker {
    const options = { execArgv: [], env: {}, stdout: true, stderr: true, resourceLimits: { stackSizeMb: STACK_MB } };
    return new Worker(REWRITER, options).on('error', () => undefined).on('exit', () => (this.worker = undefined));
  }
}
