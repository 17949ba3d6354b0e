import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { InputError } from '../../report/input-error';
import { followProfile } from '../run/follow-profile';
import type { Runner } from '../run/runner';
import type { Program, Target } from '../run/targets';
import { recentRunsBytes } from '../settings';
import type { ShownProfile } from '../shown-profile';
import type { RunSummary } from '../worker/protocol';
import type { RunStore, StoredRun } from './run-store';

/** Displays a profile from a run, a file or the store, and adds it to the recent runs. */
export class Runs {
  /** Commands wait for this, so that restoring the last displayed run cannot overwrite their result. */
  private readonly restored: Promise<void>;

  constructor(
    private readonly runner: Runner,
    private readonly profile: ShownProfile,
    private readonly store: RunStore,
    log: vscode.LogOutputChannel,
  ) {
    this.restored = store
      .shown()
      .then(async (run) => void (run && (await profile.show(run, run.label))))
      .catch((error: Error) => log.error(error));
  }

  recent(): Promise<StoredRun[]> {
    return this.store.list();
  }

  /** Also undefined while the checkpoints of an unfinished run are displayed. */
  async shown(): Promise<StoredRun | undefined> {
    await this.restored;
    return (await this.recent()).find(({ file }) => file === this.profile.file);
  }

  /** The program of the displayed run, or else of the latest run. */
  async lastProgram(): Promise<Program | undefined> {
    return (await this.shown())?.program ?? (await this.recent()).find(({ program }) => program)?.program;
  }

  /** The run of the same program that precedes the displayed one. */
  async previous(): Promise<StoredRun | undefined> {
    const shown = await this.shown();
    if (!shown?.program) return undefined;
    const earlier = (await this.recent()).filter(({ time }) => time < shown.time);
    return earlier.find(({ program }) => isDeepStrictEqual(program, shown.program));
  }

  async record(target: Target): Promise<RunSummary> {
    await this.restored;
    const { label, program } = target;
    const wasComparing = this.profile.current?.comparison !== undefined;
    const { profileFlags } = target.settings;
    const title = profileFlags.includes('--retained') ? `${label}, which will run twice` : label;
    const summary = await this.runner.run('Profiling', title, (job) =>
      job.launch(['profile', '--live', '--quiet', ...profileFlags], target, async (launched) => {
        const file = launched.files.result;
        const last = await followProfile(launched, async () => {
          const latest = await this.profile.show({ file }, label);
          job.report(latest.headline);
          return latest;
        });
        if (!last)
          throw new InputError((await launched.files.failure()) ?? `${label} gave no profile. The terminal shows why.`);
        await this.keep({ file, label, program, headline: last.headline });
        return last;
      }),
    );
    const previous = wasComparing && (await this.previous());
    if (previous) await this.profile.compareWith(previous);
    return summary;
  }

  async open(file: string): Promise<RunSummary> {
    await this.restored;
    const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
    const source = { file, roots: [...new Set([...folders, path.dirname(file)])] };
    const label = path.basename(file);
    const summary = await this.profile.show(source, label);
    await this.keep({ ...source, label, headline: summary.headline });
    return summary;
  }

  async show(run: StoredRun): Promise<void> {
    await this.restored;
    await this.profile.show(run, run.label);
    await this.store.setShown(run);
  }

  async clear(): Promise<void> {
    await this.restored;
    await this.profile.clear();
    await this.store.setShown(undefined);
  }

  async forgetAll(): Promise<void> {
    await this.clear();
    for (const { file } of await this.recent()) await this.store.remove(file);
  }

  private async keep(about: Parameters<RunStore['add']>[0]): Promise<void> {
    const run = await this.store.add(about, recentRunsBytes());
    this.profile.moved(about.file, run);
    if (this.profile.file === run.file) await this.store.setShown(run);
  }
}
