// Recent runs, comparing two of them, and profiles as files.
import { copyFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../../report/input-error';
import { tell, type Outcome, type Register } from '../command-registry';
import { inQuickPick } from '../plain-text';
import { announce } from '../run/commands';
import type { ShownProfile } from '../shown-profile';
import type { StoredRun } from './run-store';
import type { Runs } from './runs';

const FILTERS = { 'Alloc Lens profile': ['json'] };

export function registerHistoryCommands(register: Register, runs: Runs, profile: ShownProfile): vscode.Disposable {
  async function shownRun(): Promise<StoredRun> {
    const run = await runs.shown();
    if (run) return run;
    throw new InputError('No finished profile is open. Profile a program, or let the running one end.');
  }

  async function compare(base: StoredRun | undefined): Promise<Outcome> {
    const shown = await shownRun();
    const others = (await runs.recent()).filter(({ file }) => file !== shown.file);
    if (others.length === 0) throw new InputError('There is no other run to compare with. Choose "Run again" first.');
    base ??= await pick(others, 'Choose the run to compare with');
    if (!base) return undefined;
    await profile.compareWith(base);
    const { text, warnings = [], largest } = profile.current?.comparison ?? {};
    return tell(
      [`Since ${base.label} of ${timeOf(base)}: ${text}.`, ...warnings].join(' '),
      warnings.length > 0,
      largest && { 'Go to largest change': ['goToPlace', largest] },
    );
  }

  return register({
    compare: async () => compare(await runs.previous()),
    compareWith: () => compare(undefined),
    stopComparing: () => profile.compareWith(undefined),
    async recentRuns() {
      const recent = await runs.recent();
      if (recent.length === 0) throw new InputError('There is no recent run. Choose "Profile allocations" first.');
      const run = await pick(recent, 'Choose a run to show', profile.file);
      if (run) await runs.show(run);
    },
    deleteRecentRuns: () => runs.forgetAll(),
    async saveProfile(given?: unknown) {
      const run = await shownRun();
      const name = `${run.label.replace(/(\.alloclens)?\.\w+$/, '').replace(/[^\p{L}\p{N}]+/gu, '-')}.alloclens.json`;
      const defaultUri = vscode.Uri.file(path.join(startFolder(), name));
      const file = fileIn(given) ?? (await vscode.window.showSaveDialog({ defaultUri, filters: FILTERS }));
      if (!file) return undefined;
      await copyFile(run.file, onDisk(file)).catch((error: NodeJS.ErrnoException) => {
        throw new InputError(`Cannot write ${file.fsPath} (${error.code}). Choose a folder that you can write to.`);
      });
      return tell(`Saved the profile as ${file.fsPath}.`);
    },
    async openProfile(given?: unknown) {
      const options = { defaultUri: vscode.Uri.file(startFolder()), filters: FILTERS, title: 'Open a profile' };
      const file = fileIn(given) ?? (await vscode.window.showOpenDialog(options))?.[0];
      return file && announce(path.basename(file.fsPath), await runs.open(onDisk(file)));
    },
  });
}

async function pick(runs: StoredRun[], placeHolder: string, shownFile?: string): Promise<StoredRun | undefined> {
  const items = runs.map((run) => ({
    label: inQuickPick(run.label),
    description: timeOf(run) + (run.file === shownFile ? ' · shown now' : ''),
    detail: inQuickPick(run.headline),
    run,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.run;
}

function timeOf({ time }: StoredRun): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

function startFolder(): string {
  const active = vscode.window.activeTextEditor?.document.uri;
  const folder = (active && vscode.workspace.getWorkspaceFolder(active)) ?? vscode.workspace.workspaceFolders?.[0];
  return folder?.uri.fsPath ?? (active?.scheme === 'file' ? path.dirname(active.fsPath) : os.homedir());
}

/** A view's menu passes its selected row, and the explorer a file. */
function fileIn(argument: unknown): vscode.Uri | undefined {
  return argument instanceof vscode.Uri ? argument : undefined;
}

function onDisk(file: vscode.Uri): string {
  if (file.scheme === 'file') return file.fsPath;
  throw new InputError(`${file.path} is not on the machine where the workspace is. Choose a file there.`);
}
