// The name that a fix chooses is a proposal, so a single fix ends with it ready to be replaced.
import * as vscode from 'vscode';

export const RENAME_COMMAND = 'alloclens.renameConstant';

export async function renameAt(uri: vscode.Uri, offset: number): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.toString() !== uri.toString()) return;
  const { document } = editor;
  const name = document.getWordRangeAtPosition(document.positionAt(offset), /[\p{ID_Continue}$]+/u);
  if (!name) return;
  editor.selection = new vscode.Selection(name.start, name.end);
  const { version } = document;
  // With no extension for the file's language there is no rename, and the name stays selected.
  const canRename = await vscode.commands
    .executeCommand('vscode.prepareRename', uri, name.start)
    .then(Boolean, () => false);
  const hasMovedOn =
    vscode.window.activeTextEditor !== editor || document.version !== version || !editor.selection.isEqual(name);
  // It resolves only once the user has answered.
  if (canRename && !hasMovedOn) void vscode.commands.executeCommand('editor.action.rename');
}
