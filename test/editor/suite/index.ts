// The entry that VS Code calls inside its extension host, on either host.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { runMocha } from '../mocha-run';

export async function run() {
  const results = await runMocha(() => {
    require('./editor.suite');
    require('./views.suite');
    require('./heap.suite');
    require('./fixes.suite');
    require('./servers.suite');
  });
  writeFileSync(path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, '../results.json'), JSON.stringify(results));
}
