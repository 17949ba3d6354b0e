import { randomUUID } from 'node:crypto';
import { copyFile, mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Program } from '../run/targets';
import type { ProfileSource } from '../worker/protocol';

export const MOST_RUNS = 20;
const ABOUT = '.about';

export interface StoredRun extends ProfileSource {
  label: string;
  headline: string;
  /** When it was stored, in milliseconds since 1970. */
  time: number;
  fileBytes: number;
  /** Absent for a profile that was opened from a file. */
  program?: Program;
}

/** A workspace's recent runs on disk. Each has files of its own, so two windows can share the folder. */
export class RunStore {
  private readonly shownFile: string;

  constructor(private readonly folder: string) {
    this.shownFile = path.join(folder, 'shown');
  }

  /** The newest first. */
  async list(): Promise<StoredRun[]> {
    const names = await readdir(this.folder).catch(() => []);
    const runs = await Promise.all(
      names.filter((name) => name.endsWith(ABOUT)).map((name) => this.read(name.slice(0, -ABOUT.length))),
    );
    return runs.filter((run) => run !== undefined).sort((a, b) => b.time - a.time);
  }

  /** Copies `file` in, and drops the oldest runs past `MOST_RUNS` or `mostBytes`. The new one stays, however large. */
  async add(about: Omit<StoredRun, 'time' | 'fileBytes'>, mostBytes: number): Promise<StoredRun> {
    await mkdir(this.folder, { recursive: true });
    const older = await this.list();
    const file = path.join(this.folder, `${randomUUID()}.json`);
    await copyFile(about.file, file);
    const time = Math.max(Date.now(), (older[0]?.time ?? 0) + 1);
    const run = { ...about, file, time, fileBytes: (await stat(file)).size };
    await writeFile(file + ABOUT, JSON.stringify(run));
    let bytes = run.fileBytes;
    for (const [at, old] of older.entries()) {
      bytes += old.fileBytes;
      if (at + 1 >= MOST_RUNS || bytes > mostBytes) await this.remove(old.file);
    }
    return run;
  }

  async remove(file: string): Promise<void> {
    await rm(file, { force: true });
    await rm(file + ABOUT, { force: true });
  }

  /** The run that was displayed when the window closed. */
  async shown(): Promise<StoredRun | undefined> {
    const name = await readFile(this.shownFile, 'utf8').catch(() => '');
    return name === '' ? undefined : this.read(name);
  }

  setShown(run: StoredRun | undefined): Promise<void> {
    return run ? writeFile(this.shownFile, path.basename(run.file)) : rm(this.shownFile, { force: true });
  }

  private async read(name: string): Promise<StoredRun | undefined> {
    const file = path.join(this.folder, name);
    try {
      const run = JSON.parse(await readFile(file + ABOUT, 'utf8')) as StoredRun;
      return { ...run, file, fileBytes: (await stat(file)).size };
    } catch {
      // Another window has dropped it, or was closed while it wrote.
      return undefined;
    }
  }
}
