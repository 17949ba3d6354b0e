import * as vscode from 'vscode';
import type { WorkerClient } from './worker/client';
import type { RunSummary } from './worker/protocol';

/** Which profile the editor shows. The profile itself stays in the worker. */
export class ShownProfile implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  file: string | undefined;

  constructor(private readonly worker: WorkerClient) {
    worker.onStart = () => {
      if (this.file !== undefined) worker.call('load', this.file).catch(() => this.set(undefined));
    };
  }

  /** A file that is refused leaves the last good profile in place. */
  async show(file: string): Promise<RunSummary> {
    const summary = await this.worker.call('load', file);
    this.set(file);
    return summary;
  }

  async clear(): Promise<void> {
    if (this.file === undefined) return;
    await this.worker.call('clear');
    this.set(undefined);
  }

  dispose(): void {
    this.changed.dispose();
  }

  private set(file: string | undefined): void {
    this.file = file;
    void vscode.commands.executeCommand('setContext', 'alloclens.hasProfile', file !== undefined);
    this.changed.fire();
  }
}
