// The entry that VS Code calls inside its extension host, on either host.
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { runMocha } from '../mocha-run';

export async function run() {
  const results = await runMocha(() => {
    // This file runs as a bundle in .vscode-test, and the bundler takes in every file that fits the pattern.
    for (const file of readdirSync(path.join(__dirname, '../test/editor/suite')).sort())
      if (file.endsWith('.suite.ts')) require(`./${path.basename(file, '.suite.ts')}.suite.ts`);
  });
  writeFileSync(path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, '../results.json'), JSON.stringify(results));
}
