// Finds a fix, applies it, and takes it back.
import path from 'node:path';
import * as vscode from 'vscode';
import type { Edit, Fix } from '../../analysis/finding';
import { InputError } from '../../report/input-error';
import type { Diagnostics } from '../findings/diagnostics';

/** The preferred fix of the finding at `range`, or else of the heaviest one on its line. */
export async function fixAt(
  diagnostics: Diagnostics,
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<Fix> {
  let analysis;
  let reported;
  // An analysis gives nothing once it is outdated, as it is when a file that was just opened gets its marks.
  do reported = await (analysis = diagnostics.of(document));
  while (analysis !== diagnostics.of(document));
  const fixable = reported.filter(({ finding }) => finding.fixes.length > 0);
  const within = (place: vscode.Range): Fix | undefined =>
    fixable.find(({ diagnostic }) => diagnostic.range.intersection(place))?.finding.fixes[0];
  const fix = within(range) ?? within(document.lineAt(range.start.line).range);
  if (!fix) throw new InputError('This line has no fix. Put the cursor on a finding that has one.');
  return fix;
}

export async function applyEdits(document: vscode.TextDocument, edits: Edit[]): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  for (const { start, end, text } of edits)
    edit.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), text);
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new InputError(`${path.basename(document.fileName)} could not be edited. Check that it is not read-only.`);
}

/** Saves with no formatter or fix-all, which would change more than what is being measured. */
export async function saveAsItIs(document: vscode.TextDocument): Promise<void> {
  if (!document.isDirty) return;
  const viewColumn = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  await vscode.window.showTextDocument(document, { viewColumn });
  await vscode.commands.executeCommand('workbench.action.files.saveWithoutFormatting');
  if (document.isDirty && !(await document.save()))
    throw new InputError(`${path.basename(document.fileName)} could not be saved. Save it, then try again.`);
}

export interface AppliedFix {
  uri: vscode.Uri;
  before: string;
  after: string;
}

/**
 * Reverts the fix. If the user has edited the file since, the new code may depend on the fix, so this shows a diff
 * instead.
 */
export async function revert({ uri, before, after }: AppliedFix): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const name = path.basename(uri.fsPath);
  const text = document.getText();
  if (text === after) {
    await applyEdits(document, [difference(after, before)]);
  } else if (text !== before) {
    const original = await vscode.workspace.openTextDocument({ content: before, language: document.languageId });
    await vscode.commands.executeCommand('vscode.diff', original.uri, uri, `${name}: before the fix ↔ now`);
    throw new InputError(
      `${name} was edited after the fix, so the fix was not reverted. Undo it by hand in this diff.`,
    );
  }
  await saveAsItIs(document);
}

/** Whole lines, so that the edit never splits a line end or a surrogate pair. */
function difference(from: string, to: string): Edit {
  const [old, next] = [from.split(/(?<=\n)/), to.split(/(?<=\n)/)];
  const shorter = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const upTo = (count: number): number => old.slice(0, count).join('').length;
  return { start: upTo(head), end: upTo(old.length - tail), text: next.slice(head, next.length - tail).join('') };
}
