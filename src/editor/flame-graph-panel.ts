import * as vscode from 'vscode';
import { InputError } from '../report/input-error';
import type { Register } from './command-registry';
import type { ShownProfile } from './shown-profile';
import type { WorkerClient } from './worker/client';
import type { RunSummary } from './worker/protocol';

/** There is one panel, and it always draws the current profile. */
export function registerFlameGraph(register: Register, worker: WorkerClient, profile: ShownProfile): vscode.Disposable {
  let panel: vscode.WebviewPanel | undefined;
  let drawn: RunSummary | undefined;

  async function draw(): Promise<void> {
    if (!panel || drawn === profile.current?.summary) return;
    drawn = profile.current?.summary;
    const html = await worker.call('flameGraph');
    if (panel && html !== undefined) panel.webview.html = html;
  }

  async function goToSource({ type, file, line }: Record<string, unknown>): Promise<void> {
    if (type !== 'open' || typeof file !== 'string' || typeof line !== 'number' || !Number.isInteger(line)) return;
    if (line < 1 || !(await worker.call('hasFile', file))) return;
    // Never on top of the graph.
    const viewColumn = panel?.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    await vscode.commands.executeCommand('alloclens.goToPlace', { file, line: line - 1 }, { viewColumn });
  }

  function createPanel(): vscode.WebviewPanel {
    const options = { enableScripts: true, enableForms: false, localResourceRoots: [], retainContextWhenHidden: true };
    const created = vscode.window.createWebviewPanel(
      'alloclens.flameGraph',
      'Flame graph',
      vscode.ViewColumn.Active,
      options,
    );
    created.webview.onDidReceiveMessage((message: Record<string, unknown> | null) => goToSource(message ?? {}));
    created.onDidDispose(() => (panel = drawn = undefined));
    return created;
  }

  return vscode.Disposable.from(
    register({
      async showFlameGraph() {
        if (!profile.current) throw new InputError('There is no profile to draw. Choose "Profile allocations" first.');
        (panel ??= createPanel()).reveal();
        await draw();
      },
    }),
    profile.onDidChange(async () => {
      if (!profile.current) panel?.dispose();
      // Each checkpoint of a live run would undo the user's zoom.
      else if (profile.current.summary.run.state !== 'running') await draw();
    }),
    { dispose: () => void panel?.dispose() },
  );
}
