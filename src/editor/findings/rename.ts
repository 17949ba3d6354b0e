// The name that a fix chooses is only a suggestion, so applying a single fix starts a rename.
import * as vscode from 'vscode';

export const RENAME_COMMAND = 'alloclens.renameConstant';

/** `offsets` are those of each mention of the name. */
export async function renameAt(uri: vscode.Uri, offsets: number[]): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.toString() !== uri.toString()) return;
  const { document } = editor;
  const mentions = offsets.toReversed().flatMap((offset) => {
    const word = document.getWordRangeAtPosition(document.positionAt(offset), /[\p{ID_Continue}$]+/u);
    return word ? [new vscode.Selection(word.start, word.end)] : [];
  });
  const [name] = mentions;
  if (!name) return;
  // Typing replaces all of them, also where no extension can rename in the file's language.
  editor.selections = mentions;
  const { version } = document;
  const canRename = await vscode.commands
    .executeCommand('vscode.prepareRename', uri, name.start)
    .then(Boolean, () => false);
  const hasMovedOn =
    vscode.window.activeTextEditor !== editor || document.version !== version || !editor.selection.isEqual(name);
  if (!canRename || hasMovedOn) return;
  // It resolves only once the user has answered.
  void vscode.commands.executeCommand('editor.action.rename').then(() => (editor.selections = [editor.selection]));
}
