// Uses the extension from inside the extension host.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { until } from '../until';

export const LOOP = `let hits = 0;
for (let i = 0; i < 250000; i++) {
  globalThis.kept = { i };
  if (new Set([1, 2]).has(i)) hits++;
}
`;
export const { executeCommand } = vscode.commands;
export const inProject = (name) => path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, name);
export const profile = () => executeCommand('alloclens.profile');
export const set = (name, value) => vscode.workspace.getConfiguration('alloclens').update(name, value, true);
export const handles = () => vscode.extensions.getExtension('alloclens.alloclens').exports;
export const markOn = (line) => handles().gutter.cellsIn(vscode.window.activeTextEditor)?.get(line);

export function write(name, text) {
  mkdirSync(path.dirname(inProject(name)), { recursive: true });
  writeFileSync(inProject(name), text);
  return vscode.Uri.file(inProject(name));
}

export function open(name, text) {
  return vscode.window.showTextDocument(write(name, text), { preview: false });
}

export function shows(line, label) {
  return until(() => (label instanceof RegExp ? assert.match : assert.equal)(markOn(line)?.label, label));
}

export async function hoverOn(line) {
  const { uri } = vscode.window.activeTextEditor.document;
  const hovers = await executeCommand('vscode.executeHoverProvider', uri, new vscode.Position(line, 0));
  return hovers.map(({ contents }) => contents[0].value).join();
}
