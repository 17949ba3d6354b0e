import { mkdir, mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';

/** Other windows share the storage, so only a folder this old is taken to be left behind. */
const ABANDONED_MS = 7 * 24 * 3600 * 1000;

/** The files through which the editor and one run of the command line talk, in the extension's own storage. */
export class RunFiles {
  /** The profile, or the measurement. */
  readonly result: string;
  private readonly stop: string;
  private readonly error: string;
  private readonly restart: string;

  private constructor(private readonly folder: string) {
    this.result = path.join(folder, 'result.json');
    this.stop = path.join(folder, 'stop');
    this.error = path.join(folder, 'error.txt');
    this.restart = path.join(folder, 'restart');
  }

  static async create(storage: string): Promise<RunFiles> {
    const runs = path.join(storage, 'runs');
    await mkdir(runs, { recursive: true });
    for (const name of await readdir(runs)) {
      const old = new RunFiles(path.join(runs, name));
      if (Date.now() - ((await modified(old.folder)) ?? Infinity) > ABANDONED_MS) await old.remove();
    }
    return new RunFiles(await mkdtemp(path.join(runs, 'run-')));
  }

  flagsFor(command: string | undefined): string[] {
    const restart = command === 'profile' ? ['--restart-file', this.restart] : [];
    return ['--out', this.result, '--stop-file', this.stop, '--error-file', this.error, ...restart];
  }

  /** Changes each time the result is written. Undefined until it is there. */
  revision(): Promise<number | undefined> {
    return modified(this.result);
  }

  failure(): Promise<string | undefined> {
    return readFile(this.error, 'utf8').catch(() => undefined);
  }

  requestStop(): Promise<void> {
    return writeFile(this.stop, '');
  }

  requestRestart(): Promise<void> {
    return writeFile(this.restart, '');
  }

  remove(): Promise<void> {
    return rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function modified(file: string): Promise<number | undefined> {
  return (await stat(file).catch(() => undefined))?.mtimeMs;
}
