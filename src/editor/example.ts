import { cp } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Register } from './command-registry';

/** For the walkthrough: profiles a fresh copy of the example, which the user is free to fix. */
export function registerExample(register: Register, context: vscode.ExtensionContext): vscode.Disposable {
  return register({
    async openExample() {
      const folder = path.join(context.globalStorageUri.fsPath, 'example');
      await cp(context.asAbsolutePath('examples/access-log'), folder, { recursive: true });
      const file = vscode.Uri.file(path.join(folder, 'main.ts'));
      await vscode.window.showTextDocument(file, { viewColumn: vscode.ViewColumn.Beside });
      await vscode.commands.executeCommand('alloclens.profile', file);
    },
  });
}
