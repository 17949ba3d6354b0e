import * as vscode from 'vscode';
import { InputError } from '../report/input-error';
import { inNotification } from './plain-text';
import type { Runner } from './run/runner';
import { fileTarget, scriptTarget, type Target } from './run/targets';
import type { ShownProfile } from './shown-profile';
import type { RunSummary } from './worker/protocol';

/** What a profiling command resolves to: the message that it showed. Nothing where the user backed out. */
type Outcome = { ok: boolean; message: string } | undefined;

export function registerCommands(
  runner: Runner,
  profile: ShownProfile,
  log: vscode.LogOutputChannel,
): vscode.Disposable {
  async function run(choose: () => Promise<Target | undefined>): Promise<Outcome> {
    try {
      if (!vscode.workspace.isTrusted) {
        throw new InputError(
          'Profiling runs your code, and this workspace is not trusted. Trust it with "Manage Workspace Trust" first.',
        );
      }
      const target = await choose();
      return target && { ok: true, message: announce(target, await runner.run(target)) };
    } catch (error) {
      if (!(error instanceof InputError)) log.error(error as Error);
      const message = error instanceof InputError ? error.message : `Profiling failed: ${(error as Error).message}`;
      void vscode.window.showErrorMessage(inNotification(message));
      return { ok: false, message };
    }
  }
  return vscode.Disposable.from(
    vscode.commands.registerCommand('alloclens.profile', (file?: unknown) =>
      run(() => fileTarget(file instanceof vscode.Uri ? file : undefined)),
    ),
    vscode.commands.registerCommand('alloclens.profileScript', () => run(scriptTarget)),
    vscode.commands.registerCommand('alloclens.stop', () => runner.stop()),
    vscode.commands.registerCommand('alloclens.clear', () => profile.clear()),
  );
}

function announce({ label }: Target, { run, headline, heaviest }: RunSummary): string {
  const ending = run.exitCode ? [`It exited with code ${run.exitCode}.`] : [];
  const message = [`${label}: ${headline}.`, ...ending, ...run.warnings].join(' ');
  const actions = heaviest ? ['Go to heaviest line'] : [];
  const shown =
    run.warnings.length > 0
      ? vscode.window.showWarningMessage(inNotification(message), ...actions)
      : vscode.window.showInformationMessage(inNotification(message), ...actions);
  void shown.then(async (chosen) => {
    if (!chosen || !heaviest) return;
    const selection = new vscode.Range(heaviest.line, 0, heaviest.line, 0);
    await vscode.window.showTextDocument(vscode.Uri.file(heaviest.file), { selection });
  });
  return message;
}
