import * as vscode from 'vscode';
import type { Edit } from '../../analysis/finding';
import { ANALYSED, type Diagnostics, type Reported } from './diagnostics';
import { RENAME_COMMAND, renameAt } from './rename';

const FIX_ALL = vscode.CodeActionKind.SourceFixAll.append('alloclens');
/** A selection of the whole file would otherwise fill the menu. */
const MOST_FINDINGS_IN_MENU = 10;

/** Its edits take a second analysis, so they are worked out only once it is chosen. */
class FixAll extends vscode.CodeAction {
  constructor(
    readonly document: vscode.TextDocument,
    kind: vscode.CodeActionKind,
  ) {
    super('Fix all costly allocations in this file', kind);
  }
}

export function registerQuickFixes(diagnostics: Diagnostics): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { only }) {
      const fixable = (await diagnostics.of(document)).filter(({ finding }) => finding.fixes.length > 0);
      const inBulk = fixable.filter(({ finding }) => finding.isForFixAll);
      if (only?.contains(FIX_ALL)) return inBulk.length > 0 ? [new FixAll(document, FIX_ALL)] : [];
      const here = fixable.filter(({ diagnostic }) => diagnostic.range.intersection(range));
      const actions = here.slice(0, MOST_FINDINGS_IN_MENU).flatMap((reported) => actionsFor(document, reported));
      if (here.length > 0 && fixable.length > 1 && inBulk.length > 0)
        actions.push(new FixAll(document, vscode.CodeActionKind.QuickFix));
      return actions;
    },
    async resolveCodeAction(action) {
      if (action instanceof FixAll) action.edit = toEdit(action.document, await diagnostics.fixAll(action.document));
      return action;
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(ANALYSED, provider, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix, FIX_ALL],
    }),
    vscode.commands.registerCommand(RENAME_COMMAND, renameAt),
  );
}

function actionsFor(document: vscode.TextDocument, { finding, diagnostic }: Reported): vscode.CodeAction[] {
  return finding.fixes.map(({ title, edits, nameAt }, index) => {
    const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
    action.diagnostics = [diagnostic];
    action.isPreferred = index === 0;
    action.edit = toEdit(document, edits);
    if (nameAt !== undefined)
      action.command = { title: 'Rename', command: RENAME_COMMAND, arguments: [document.uri, nameAt] };
    return action;
  });
}

function toEdit(document: vscode.TextDocument, edits: Edit[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const { start, end, text } of edits) {
    edit.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), text);
  }
  return edit;
}
