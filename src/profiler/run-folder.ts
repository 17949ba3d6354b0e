import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { whenFree } from '../system/busy';
import { readIfThere } from '../system/disk';
import { pathOfUrl } from '../system/paths';
import { isAlive } from '../system/processes';
import { compiledName, writeWhole } from './agent/files';
import type { Meter } from './agent/meter';
import { RUN_FILES, type ProcessNote, type Request, type SavedRecording } from './agent/protocol';
import type { MergedScript } from './attribution/merge';
import { CountedText, readBack, type ReadRecording } from './counters/read-back';

/** The launcher's side of the temporary folder that the agents of one run write to. */
export class RunFolder {
  readonly path = mkdtempSync(path.join(tmpdir(), 'alloclens-'));
  readonly createdAt = new Date();
  private readonly texts = new Map<string, CountedText>();
  private requests = 0;

  constructor() {
    for (const name of Object.values(RUN_FILES)) if (name !== RUN_FILES.request) mkdirSync(path.join(this.path, name));
    this.request('leave');
  }

  /** Tells every agent. The first request, written with the folder, is one that they take as already done. */
  request(action: Request['action']): void {
    writeWhole(
      path.join(this.path, RUN_FILES.request),
      JSON.stringify({ id: this.requests++, action } satisfies Request),
    );
  }

  /** Has every agent forget what it has recorded so far. */
  restartCounting(name = `asked-${this.restarts().length}`): void {
    writeFileSync(path.join(this.path, RUN_FILES.restarts, name), '');
  }

  /** In the order they were made. */
  restarts(): { name: string; time: Date }[] {
    return this.list(RUN_FILES.restarts)
      .map((file) => ({ name: path.basename(file), time: statSync(file).mtime }))
      .sort((a, b) => a.time.getTime() - b.time.getTime());
  }

  processes(): ProcessNote[] {
    return this.readAll<ProcessNote>(RUN_FILES.processes);
  }

  /** The processes that are still being recorded. */
  running(): ProcessNote[] {
    return this.processes().filter(({ pid, finished }) => !finished && isAlive(pid));
  }

  recordings(): ReadRecording[] {
    return this.readAll<SavedRecording>(RUN_FILES.recordings).map((saved) =>
      readBack(saved, (key) => this.countedText(key)),
    );
  }

  warnings(): string[] {
    return this.list(RUN_FILES.warnings).map((file) => readFileSync(file, 'utf8'));
  }

  meters(): Meter[] {
    return this.readAll<Meter>(RUN_FILES.meters);
  }

  /** Changes whenever a recording does. */
  revision(): string {
    return this.list(RUN_FILES.recordings)
      .map((file) => whenFree(() => statSync(file)).mtimeMs)
      .join();
  }

  /** The text that V8 ran under coverage. Before its thread has ended, that is known only if no foreign loader has changed it. */
  textOf({ url, length, details }: MergedScript): string | undefined {
    if (details) return readIfThere(path.join(this.path, RUN_FILES.sources, details.hash));
    const file = pathOfUrl(url);
    if (file === undefined) return undefined;
    const compiled = readIfThere(path.join(this.path, RUN_FILES.compiled, compiledName(file, length)));
    if (compiled !== undefined) return compiled;
    const text = readIfThere(file);
    if (text === undefined || this.hasChanged(file) || /\.[cm]?tsx?$/.test(file)) return undefined;
    return [text, text.replace(/^\uFEFF/, '')].find((candidate) => candidate.length === length);
  }

  remove(): void {
    try {
      rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
    } catch (error) {
      // On Windows a process that outlives the run may hold a file open. The profile matters more than the folder.
      if (process.platform !== 'win32') throw error;
    }
  }

  private countedText(key: string): CountedText {
    const text =
      this.texts.get(key) ?? new CountedText(key, readFileSync(path.join(this.path, RUN_FILES.rewritten, key)));
    this.texts.set(key, text);
    return text;
  }

  private hasChanged(file: string): boolean {
    return (statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) > this.createdAt.getTime() + 1;
  }

  private readAll<Content>(folder: string): Content[] {
    return this.list(folder).map((file) => JSON.parse(whenFree(() => readFileSync(file, 'utf8'))) as Content);
  }

  /** The whole files in one of the `RUN_FILES` folders. */
  list(folder: string): string[] {
    const names = readdirSync(path.join(this.path, folder)).filter((name) => !name.endsWith('.tmp'));
    return names.sort().map((name) => path.join(this.path, folder, name));
  }
}
