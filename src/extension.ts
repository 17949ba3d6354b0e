import * as vscode from 'vscode';
import { registerCommands } from './editor/commands';
import { Diagnostics } from './editor/findings/diagnostics';
import { registerQuickFixes } from './editor/findings/quick-fixes';
import { DocumentMarks } from './editor/marks/document-marks';
import { Gutter } from './editor/marks/gutter';
import { registerHover } from './editor/marks/hover';
import { Runner } from './editor/run/runner';
import { ShownProfile } from './editor/shown-profile';
import { WorkerClient } from './editor/worker/client';

/** Under test it returns the gutter, since VS Code has no way to read decorations back. */
export function activate(context: vscode.ExtensionContext): { gutter: Gutter } | undefined {
  const log = vscode.window.createOutputChannel('Alloc Lens', { log: true });
  const worker = new WorkerClient(context.asAbsolutePath('dist/editor-worker.js'));
  const profile = new ShownProfile(worker);
  const marks = new DocumentMarks(worker, profile, log);
  const gutter = new Gutter(marks);
  const diagnostics = new Diagnostics(worker, marks, log);
  const runner = new Runner(context.asAbsolutePath('dist/cli.js'), context.globalStorageUri.fsPath, profile);
  context.subscriptions.push(
    registerCommands(runner, profile, log),
    registerQuickFixes(diagnostics),
    registerHover(worker, marks),
    runner,
    diagnostics,
    gutter,
    marks,
    profile,
    worker,
    log,
  );
  return context.extensionMode === vscode.ExtensionMode.Test ? { gutter } : undefined;
}
