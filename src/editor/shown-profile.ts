import * as vscode from 'vscode';
import type { WorkerClient } from './worker/client';
import type { ProfileSource, RunSummary, TotalChange } from './worker/protocol';

export interface Shown {
  source: ProfileSource;
  /** What was run, or the name of the file that was opened. */
  label: string;
  summary: RunSummary;
  comparison?: TotalChange & { base: ProfileSource };
}

const PER_REQUEST_KEY = 'perRequest';

/** Which profile the editor shows. The profile itself stays in the worker. */
export class ShownProfile implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  current: Shown | undefined;

  constructor(
    private readonly worker: WorkerClient,
    private readonly state: vscode.Memento,
  ) {
    worker.onStart = () => {
      if (!this.current) return;
      const { source, comparison } = this.current;
      Promise.all([worker.call('load', source, this.wantsPerRequest), worker.call('compare', comparison?.base)]).catch(
        () => this.set(undefined),
      );
    };
  }

  get file(): string | undefined {
    return this.current?.source.file;
  }

  /** A file that is refused leaves the last good profile in place. */
  async show(source: ProfileSource, label: string): Promise<RunSummary> {
    const summary = await this.worker.call('load', source, this.wantsPerRequest);
    this.set({ source, label, summary });
    return summary;
  }

  /** Says that the profile read from `file` is kept as `source` from now on. */
  moved(file: string, source: ProfileSource): void {
    if (this.current?.source.file === file) this.current.source = source;
  }

  /** The choice holds for each later run that serves requests. */
  async setPerRequest(wanted: boolean): Promise<void> {
    await this.state.update(PER_REQUEST_KEY, wanted);
    if (!this.current) return;
    const { source, label, comparison } = this.current;
    await this.show(source, label);
    if (comparison) await this.compareWith(comparison.base);
  }

  async compareWith(base: ProfileSource | undefined): Promise<void> {
    const change = await this.worker.call('compare', base);
    if (this.current) this.set({ ...this.current, comparison: base && change && { ...change, base } });
  }

  async clear(): Promise<void> {
    if (!this.current) return;
    await this.worker.call('clear');
    this.set(undefined);
  }

  dispose(): void {
    this.changed.dispose();
  }

  private get wantsPerRequest(): boolean {
    return this.state.get(PER_REQUEST_KEY, false);
  }

  private set(shown: Shown | undefined): void {
    this.current = shown;
    void vscode.commands.executeCommand('setContext', 'alloclens.hasProfile', shown !== undefined);
    void vscode.commands.executeCommand('setContext', 'alloclens.comparing', shown?.comparison !== undefined);
    void vscode.commands.executeCommand('setContext', 'alloclens.hasRequests', Boolean(shown?.summary.run.requests));
    void vscode.commands.executeCommand('setContext', 'alloclens.perRequest', shown?.summary.perRequest ?? false);
    this.changed.fire();
  }
}
