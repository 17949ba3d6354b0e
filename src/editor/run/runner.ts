import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { findNode } from '../../profiler/find-node';
import { InputError } from '../../report/input-error';
import { inNotification } from '../plain-text';
import type { ShownProfile } from '../shown-profile';
import type { RunSummary } from '../worker/protocol';
import { RunFiles } from './run-files';
import type { Target } from './targets';
import { runInTerminal } from './terminal';

const POLL_MS = 200;
/** The command line outlives a closed terminal for as long as it takes to save the profile. */
const AFTER_HANGUP_MS = 5000;

type Progress = vscode.Progress<{ message: string }>;

/** Runs one target at a time through the command line, and shows its profile as it comes. */
export class Runner implements vscode.Disposable {
  private stopping: AbortController | undefined;
  /** The files of the last run that gave a profile. */
  private kept: RunFiles | undefined;

  constructor(
    private readonly cli: string,
    private readonly storage: string,
    private readonly profile: ShownProfile,
  ) {}

  async run(target: Target): Promise<RunSummary> {
    if (this.stopping) throw new InputError('A program is being profiled. Let it end, or choose "Stop profiling".');
    const { signal } = (this.stopping = new AbortController());
    void vscode.commands.executeCommand('setContext', 'alloclens.running', true);
    try {
      const title = inNotification(`Profiling ${target.label}`);
      const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
      return await vscode.window.withProgress(options, (progress, token) => {
        token.onCancellationRequested(() => this.stop());
        return this.execute(target, progress, signal);
      });
    } finally {
      this.stopping = undefined;
      void vscode.commands.executeCommand('setContext', 'alloclens.running', false);
    }
  }

  stop(): void {
    this.stopping?.abort();
  }

  dispose(): void {
    this.stop();
    void this.kept?.remove();
  }

  private async execute({ label, args, settings }: Target, progress: Progress, stop: AbortSignal): Promise<RunSummary> {
    const { cwd, env, nodePath, nodeArgs } = settings;
    if (!(await stat(cwd).catch(() => undefined))?.isDirectory()) {
      throw new InputError(`There is no folder ${cwd} to run in. Check the setting alloclens.cwd.`);
    }
    const search = { configured: nodePath, cwd, env: { ...process.env, ...env }, fallback: process.execPath };
    const node = await findNode(search);
    const files = await RunFiles.create(this.storage);
    const requestStop = (): void => void files.requestStop();
    try {
      if (stop.aborted) throw new InputError(`${label} was stopped before it started, so there is no new profile.`);
      stop.addEventListener('abort', requestStop);
      const flags = ['--node', node.path, ...nodeArgs.map((arg) => `--node-arg=${arg}`), ...files.flags];
      const options = { cwd, env: { ...env, ...node.env } };
      const ended = runInTerminal(
        new vscode.ProcessExecution(node.path, [this.cli, 'profile', ...flags, ...args], options),
      );
      const summary = await this.follow(files, ended, progress);
      if (summary) return summary;
      throw new InputError((await files.failure()) ?? `${label} gave no profile. The terminal shows why.`);
    } finally {
      stop.removeEventListener('abort', requestStop);
      const isShown = this.profile.file === files.profile;
      await (isShown ? this.kept : files)?.remove();
      if (isShown) this.kept = files;
    }
  }

  /** Shows each profile that the run writes, and resolves to the last. */
  private async follow(
    files: RunFiles,
    ended: Promise<number | undefined>,
    progress: Progress,
  ): Promise<RunSummary | undefined> {
    let summary: RunSummary | undefined;
    let shown: number | undefined;
    const showLatest = async (): Promise<void> => {
      const revision = await files.revision();
      if (revision === shown) return;
      shown = revision;
      summary = await this.profile.show(files.profile);
      progress.report({ message: inNotification(summary.headline) });
    };
    const hasEnded = ended.then(() => true);
    // A checkpoint that cannot be read must not end the watch over a program that still runs.
    while (!(await Promise.race([hasEnded, sleep(POLL_MS, false)])))
      await showLatest().catch(() => (summary = undefined));
    if (!summary) shown = undefined;
    await showLatest();

    const patience = performance.now() + ((await ended) ? 0 : AFTER_HANGUP_MS);
    while ((!summary || summary.run.state === 'running') && performance.now() < patience && !(await files.failure())) {
      await sleep(POLL_MS);
      await showLatest();
    }
    return summary;
  }
}
