// What to run: the active file, an npm script, or the command in the settings.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../../report/input-error';
import { runSettings, type RunSettings } from '../settings';

/**
 * What is needed to run the same program again. Settings are read afresh and never stored, since they may hold secrets.
 */
export type Program =
  | { kind: 'file'; file: string }
  | { kind: 'npm'; manifest: string; script: string }
  | { kind: 'command'; manifest: string };

export interface Target {
  program: Program;
  label: string;
  /** The end of the `alloclens profile` command line: a script and its arguments, or `--` and a command. */
  args: string[];
  settings: RunSettings;
}

type Choice = vscode.QuickPickItem & { target?: Target };

const RUNNABLE = /\.([cm]?[jt]s|[jt]sx)$/i;

export async function targetOf(program: Program): Promise<Target> {
  if (program.kind === 'file') return fileTarget(vscode.Uri.file(program.file));
  const manifest = vscode.Uri.file(program.manifest);
  const target = program.kind === 'npm' ? npmTarget(manifest, program.script) : commandTarget(manifest);
  if (!target) throw new InputError('The setting alloclens.command is empty now. Set it, or profile something else.');
  return target;
}

export async function fileTarget(chosen: vscode.Uri | undefined): Promise<Target & { program: { kind: 'file' } }> {
  const file = chosen ?? vscode.window.activeTextEditor?.document.uri;
  if (!file) throw new InputError('Open a JavaScript or TypeScript file, then profile it.');
  if (file.scheme === 'untitled') throw new InputError('This file is untitled. Save it, then profile it.');
  const label = path.basename(file.fsPath);
  if (file.scheme !== 'file')
    throw new InputError(`${label} is not a file on disk. Open the file itself to profile it.`);
  if (!RUNNABLE.test(label) || /\.d\.[cm]?ts$/i.test(label)) {
    throw new InputError(
      `${label} is not a program that Node can run. Open a .js, .mjs, .cjs, .ts, .mts or .cts file.`,
    );
  }
  // VS Code would expand this in a task's arguments, and has no way to escape it.
  if (/\$\{.*\}/.test(file.fsPath)) {
    throw new InputError(`VS Code cannot run a path with \${…} in it. Rename ${label}, or use "alloclens profile".`);
  }
  const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file.toString());
  if (document?.isDirty && !(await document.save())) {
    throw new InputError(`${label} could not be saved, so it was not run. Save it, then profile it.`);
  }
  const settings = runSettings(file);
  return { program: { kind: 'file', file: file.fsPath }, label, args: [file.fsPath, ...settings.args], settings };
}

export async function scriptTarget(): Promise<Target | undefined> {
  const choices = await scriptChoices(vscode.window.activeTextEditor?.document.uri);
  if (choices.length === 0) {
    throw new InputError('There is no script to profile. Add one to package.json, or set alloclens.command.');
  }
  const other: Choice = { label: '$(gear) Another command…', description: 'set alloclens.command' };
  const choice = await vscode.window.showQuickPick([...choices, other], {
    placeHolder: 'Choose what to profile',
    matchOnDescription: true,
  });
  if (choice === other) await vscode.commands.executeCommand('workbench.action.openSettings', 'alloclens.command');
  return choice?.target;
}

export async function scriptChoices(active: vscode.Uri | undefined): Promise<Choice[]> {
  const manifests = manifestPlaces(active);
  return [...commandChoices(manifests), ...(await Promise.all(manifests.map(npmChoices))).flat()];
}

/** Where a package.json may be: from the active file up to its workspace folder, then in each workspace folder. */
function manifestPlaces(active: vscode.Uri | undefined): vscode.Uri[] {
  const folders: string[] = [];
  if (active?.scheme === 'file') {
    const root = vscode.workspace.getWorkspaceFolder(active)?.uri.fsPath ?? path.dirname(active.fsPath);
    for (let folder = path.dirname(active.fsPath); folder.length > root.length; folder = path.dirname(folder)) {
      if (!folder.split(path.sep).includes('node_modules')) folders.push(folder);
    }
    folders.push(root);
  }
  folders.push(...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath));
  return [...new Set(folders)].map((folder) => vscode.Uri.file(path.join(folder, 'package.json')));
}

function commandChoices(places: vscode.Uri[]): Choice[] {
  const choices = new Map<string, Choice>();
  for (const target of places.map(commandTarget)) {
    if (!target) continue;
    const { label, settings } = target;
    choices.set(`${settings.cwd}\0${label}`, { label, description: `alloclens.command, in ${settings.cwd}`, target });
  }
  return [...choices.values()];
}

function commandTarget(manifest: vscode.Uri): Target | undefined {
  const settings = runSettings(manifest);
  if (settings.command.length === 0) return undefined;
  const program: Program = { kind: 'command', manifest: manifest.fsPath };
  return { program, label: settings.command.join(' '), args: ['--', ...settings.command], settings };
}

function npmTarget(manifest: vscode.Uri, script: string): Target {
  return {
    program: { kind: 'npm', manifest: manifest.fsPath, script },
    label: `npm run ${script}`,
    args: ['--', 'npm', 'run', script],
    settings: { ...runSettings(manifest), cwd: path.dirname(manifest.fsPath) },
  };
}

async function npmChoices(manifest: vscode.Uri): Promise<Choice[]> {
  const text = await readFile(manifest.fsPath, 'utf8').catch(() => '{}');
  let scripts: unknown;
  try {
    scripts = (JSON.parse(text.replace(/^\uFEFF/, '')) as { scripts?: unknown } | null)?.scripts;
  } catch (error) {
    throw new InputError(`${manifest.fsPath} is not valid JSON (${(error as Error).message}). Fix it and try again.`);
  }
  if (typeof scripts !== 'object' || scripts === null) return [];
  const choices = Object.entries(scripts).map(([name, script]): Choice => {
    const target = npmTarget(manifest, name);
    return { label: target.label, description: String(script), target };
  });
  const heading = { label: vscode.workspace.asRelativePath(manifest), kind: vscode.QuickPickItemKind.Separator };
  return choices.length > 0 ? [heading, ...choices] : [];
}
