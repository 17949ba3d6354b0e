// Shows, read-only, the files whose text only the profile has.
import * as vscode from 'vscode';
import type { ShownProfile } from './shown-profile';
import type { WorkerClient } from './worker/client';

export const SOURCE_SCHEME = 'alloclens-source';

export function registerEmbeddedSources(worker: WorkerClient, profile: ShownProfile): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  return vscode.Disposable.from(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(SOURCE_SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: async ({ fsPath }) =>
        (await worker.call('source', fsPath)) ?? '// This source came from a profile that is no longer open.',
    }),
    profile.onDidChange(() => {
      for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SOURCE_SCHEME) changed.fire(uri);
    }),
  );
}
