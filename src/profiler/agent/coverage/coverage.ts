import { readdirSync, readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isOurScript } from '../our-scripts';
import type { FunctionCoverage, RecordedScript } from '../protocol';
import type { Thread } from '../threads';
import { CoverageSum } from './coverage-sum';

/** Node names a coverage file by the millisecond, so one that follows sooner would replace it. */
const NEXT_FILE_MS = 2;

/**
 * V8's coverage of one thread. There is one set of counters, and whoever reads them resets them. So while a coverage
 * tool is at work, the counts are taken from what the tool reads.
 */
export class Coverage {
  private readonly sum = new CoverageSum();
  private readonly filesRead = new Set<string>();
  private skipped = new Map<string, FunctionCoverage[]>();
  /** Whether counts from before the last restart may be among those that a tool has yet to read. */
  countsFromStart = false;
  private owner: 'nobody' | 'us' | 'session' | 'node';

  /** `toolFolder` is given where Node itself collects coverage. It is '' until Node has chosen the folder. */
  constructor(
    private readonly thread: Thread,
    private toolFolder: string | undefined,
  ) {
    this.owner = toolFolder === undefined ? 'nobody' : 'node';
  }

  get hasTool(): boolean {
    return this.owner === 'session' || this.owner === 'node';
  }

  /** It has to be on before a script is compiled. */
  async start(): Promise<void> {
    if (this.owner !== 'nobody') return;
    this.owner = 'us';
    await Promise.all([this.thread.call('Profiler.enable'), this.restart()]);
  }

  async cancel(): Promise<void> {
    if (this.owner !== 'us') return;
    this.owner = 'nobody';
    await this.thread.call('Profiler.disable');
  }

  /** Sends its calls before it returns. Without the restart, the next take would drop the functions that V8 has optimized. */
  async checkpoint(): Promise<void> {
    if (this.owner === 'us') await Promise.all([this.read(), this.restart()]);
  }

  /** Notes the counts so far as those to leave out. */
  async skip(): Promise<void> {
    this.countsFromStart = this.hasTool;
    await this.checkpoint();
    this.skipped = new Map(this.sum.toScripts().map(({ id, functions }) => [id, functions]));
  }

  /** Only for when no tool will read any more. */
  async read(): Promise<void> {
    if (this.owner === 'nobody') return;
    if (this.owner === 'node') return this.readThroughNode();
    const answer = await this.thread.call<Profiler.TakePreciseCoverageReturnType | undefined>(
      'Profiler.takePreciseCoverage',
    );
    this.add(answer?.result ?? []);
  }

  /** An inspector session of the program's is about to start coverage. */
  async lend(): Promise<void> {
    if (this.hasTool) return;
    // V8 lets only a session that has started coverage take it, as ours must at the end.
    await (this.owner === 'us' ? this.read() : this.start());
    this.owner = 'session';
  }

  async takeBack(): Promise<void> {
    if (this.owner !== 'session') return;
    this.owner = 'us';
    await this.restart();
  }

  add(taken: Profiler.ScriptCoverage[]): void {
    this.sum.add(taken.filter(({ url }) => url !== '' && !url.startsWith('node:') && !isOurScript(url)));
  }

  readFiles(folder: string): void {
    this.toolFolder = folder;
    const isOwn = new RegExp(`^coverage-${process.pid}-\\d+-${this.thread.threadId}\\.json$`);
    try {
      for (const name of readdirSync(folder)) {
        if (!isOwn.test(name) || this.filesRead.has(name) || Number(name.split('-')[2]) < performance.timeOrigin)
          continue;
        this.filesRead.add(name);
        this.add((JSON.parse(readFileSync(path.join(folder, name), 'utf8')) as { result: [] }).result);
      }
    } catch {
      // The tool has removed its folder, or Node could not write there.
    }
  }

  toScripts(): RecordedScript[] {
    return this.sum.toScripts().map((script) => ({ ...script, skipped: this.skipped.get(script.id) }));
  }

  private async readThroughNode(): Promise<void> {
    const expression = "require('node:v8').takeCoverage()";
    // Node writes a worker's file as it ends, and crashes if code is then run there.
    if (this.thread.threadId === 0)
      await this.thread.call('Runtime.evaluate', { expression, includeCommandLineAPI: true });
    this.readFiles(this.toolFolder ?? '');
    await sleep(NEXT_FILE_MS);
  }

  private restart(): Promise<unknown> {
    // Without `detailed`, V8 turns its optimizer off.
    return this.thread.call('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  }
}
