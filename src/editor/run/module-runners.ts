// A module that only exports functions needs a test or a script to run them. The choice is kept for each module.
import path from 'node:path';
import * as vscode from 'vscode';
import { inQuickPick } from '../plain-text';
import type { WorkerClient } from '../worker/client';
import { scriptChoices, targetOf, type Program, type Target } from './targets';

const KEY = 'moduleRunners';
const SOURCES = '**/*.{js,mjs,cjs,jsx,ts,mts,cts,tsx}';
const NOT_SOURCES = '**/{node_modules,dist,build,out,coverage,.*}/**';
/** Limits the search for importers, which reads every file. */
const MOST_FILES = 5000;

type Choice = vscode.QuickPickItem & { program?: Program | undefined };

export class ModuleRunners {
  constructor(
    private readonly worker: WorkerClient,
    private readonly state: vscode.Memento,
  ) {}

  /** What was chosen to run `file`, if that is not the file itself. */
  of(file: string): Program | undefined {
    return this.all()[file];
  }

  /** Undefined where the user backs out. */
  async choose(file: string): Promise<Target | undefined> {
    const target = await this.pick(file, `Choose what runs the functions of ${path.basename(file)}`);
    const isItself = target?.program.kind === 'file' && target.program.file === file;
    if (target) await this.state.update(KEY, { ...this.all(), [file]: isItself ? undefined : target.program });
    return target;
  }

  /** The same, for one run only. */
  async pick(file: string, placeHolder: string): Promise<Target | undefined> {
    const itself: Choice = { label: inQuickPick(path.basename(file)), description: 'the file itself' };
    const scripts = (await scriptChoices(vscode.Uri.file(file))).map((choice) => ({
      ...choice,
      program: choice.target?.program,
    }));
    const choice = await vscode.window.showQuickPick(
      [...(await this.importersOf(file)), ...scripts, heading(''), itself],
      {
        placeHolder,
        matchOnDescription: true,
      },
    );
    return choice && targetOf(choice.program ?? { kind: 'file', file });
  }

  private async importersOf(file: string): Promise<Choice[]> {
    const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file))?.uri;
    if (!folder) return [];
    const files = await vscode.workspace.findFiles(
      new vscode.RelativePattern(folder, SOURCES),
      NOT_SOURCES,
      MOST_FILES,
    );
    const found = await this.worker.call('importers', file, files.map(({ fsPath }) => fsPath).sort(), folder.fsPath);
    return found.flatMap(({ file: importer, isTest }, at): Choice[] => [
      ...(found[at - 1]?.isTest === isTest
        ? []
        : [heading(isTest ? 'Tests that import it' : 'Scripts that import it')]),
      {
        label: inQuickPick(vscode.workspace.asRelativePath(importer, false)),
        program: { kind: 'file', file: importer },
      },
    ]);
  }

  private all(): Record<string, Program | undefined> {
    return this.state.get(KEY, {});
  }
}

function heading(label: string): Choice {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}
