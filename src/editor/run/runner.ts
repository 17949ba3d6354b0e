import { stat } from 'node:fs/promises';
import os from 'node:os';
import * as vscode from 'vscode';
import { findNode } from '../../profiler/find-node';
import { InputError } from '../../report/input-error';
import { inNotification } from '../plain-text';
import { hasNoFolder } from '../settings';
import { RunFiles } from './run-files';
import type { Target } from './targets';
import { runInTerminal } from './terminal';

export type Activity = 'Profiling' | 'Measuring' | 'Trying';

/** What a piece of work can do while it has the runner. */
export interface Job {
  stopped: AbortSignal;
  report: (message: string) => void;
  /** Runs `alloclens COMMAND… TARGET` in a terminal. Its files are removed once `watch` has ended. */
  launch<Result>(command: string[], target: Target, watch: (launched: Launched) => Promise<Result>): Promise<Result>;
}

export interface Launched {
  files: RunFiles;
  /** The exit code, or undefined where the user closed the terminal. */
  ended: Promise<number | undefined>;
}

/** Runs the command line for one piece of work at a time, with progress and a way to stop. */
export class Runner implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private running: { activity: Activity; stopping: AbortController } | undefined;
  private files: RunFiles | undefined;

  constructor(
    private readonly cli: string,
    private readonly storage: string,
  ) {}

  get activity(): Activity | undefined {
    return this.running?.activity;
  }

  /** Refuses before the user is asked anything. */
  checkReady(): void {
    if (!vscode.workspace.isTrusted) {
      throw new InputError(
        'Profiling runs your code, and this workspace is not trusted. Trust it with "Manage Workspace Trust" first.',
      );
    }
    if (this.running) throw new InputError('A program is being profiled. Let it end, or choose "Stop profiling".');
  }

  async run<Result>(activity: Activity, label: string, work: (job: Job) => Promise<Result>): Promise<Result> {
    this.checkReady();
    const stopping = new AbortController();
    this.set({ activity, stopping });
    try {
      const title = inNotification(`${activity} ${label}`);
      const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
      return await vscode.window.withProgress(options, (progress, token) => {
        token.onCancellationRequested(() => stopping.abort());
        return work({
          stopped: stopping.signal,
          report: (message) => progress.report({ message: inNotification(message) }),
          launch: (command, target, watch) => this.launch(command, target, watch, stopping.signal),
        });
      });
    } finally {
      this.set(undefined);
    }
  }

  stop(): void {
    const stopping = this.running?.stopping;
    // A run for retained bytes starts the program twice, and each needs its own Stop.
    if (stopping?.signal.aborted) stopping.signal.dispatchEvent(new Event('abort'));
    else stopping?.abort();
  }

  async restartCounting(): Promise<void> {
    if (this.activity !== 'Profiling' || !this.files)
      throw new InputError('No program is being profiled. Start one, and restart counting while it runs.');
    await this.files.requestRestart();
  }

  dispose(): void {
    this.stop();
    this.changed.dispose();
  }

  private set(running: Runner['running']): void {
    this.running = running;
    void vscode.commands.executeCommand('setContext', 'alloclens.running', running !== undefined);
    this.changed.fire();
  }

  private async launch<Result>(
    command: string[],
    { label, args, settings }: Target,
    watch: (launched: Launched) => Promise<Result>,
    stop: AbortSignal,
  ): Promise<Result> {
    const { cwd, env, nodePath, nodeArgs } = settings;
    if (!(await stat(cwd).catch(() => undefined))?.isDirectory()) {
      throw new InputError(`There is no folder ${cwd} to run in. Check the setting alloclens.cwd.`);
    }
    if (hasNoFolder() && cwd !== os.homedir()) {
      throw new InputError(`With no folder open, VS Code runs programs only in your home folder. Open ${cwd} first.`);
    }
    const search = { configured: nodePath, cwd, env: { ...process.env, ...env }, fallback: process.execPath };
    const node = await findNode(search);
    const files = (this.files = await RunFiles.create(this.storage));
    const requestStop = (): void => void files.requestStop();
    try {
      if (stop.aborted) throw new InputError(`${label} was stopped before it started.`);
      stop.addEventListener('abort', requestStop);
      const flags = ['--node', node.path, ...nodeArgs.map((arg) => `--node-arg=${arg}`), ...files.flagsFor(command[0])];
      const options = { cwd, env: { ...env, ...node.env } };
      const ended = runInTerminal(
        new vscode.ProcessExecution(node.path, [this.cli, ...command, ...flags, ...args], options),
      );
      return await watch({ files, ended });
    } finally {
      stop.removeEventListener('abort', requestStop);
      this.files = undefined;
      await files.remove();
    }
  }
}
