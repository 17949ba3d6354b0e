// The part of the editor benchmark that runs inside VS Code's extension host.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { GROUPINGS } from '../../src/editor/worker/protocol';
import type { TestHandles } from '../../src/extension';
import { until } from '../../test/editor/until';

export interface Results {
  steps: { name: string; cpuMs: number; wallMs: number }[];
  loads: { once: number; tenfold: number }[];
}

const LOAD_ROUNDS = 5;
/** Long enough for the timers that a step starts, such as the pause after typing. */
const SETTLE_MS = 1500;

export async function run(): Promise<void> {
  const folder = vscode.workspace.workspaceFolders![0]!.uri;
  const { gutter, view } = await vscode.extensions.getExtension<TestHandles>('alloclens.alloclens')!.activate();
  let editor = await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, 'long.js'));
  const must = (isSo: unknown, what: string): void => {
    if (!isSo) throw new Error(what);
  };
  const command = async (name: string, ...args: unknown[]): Promise<void> => {
    const outcome = await vscode.commands.executeCommand<{ ok: boolean; message: string } | undefined>(
      `alloclens.${name}`,
      ...args,
    );
    must(outcome?.ok !== false, `${name}: ${outcome?.message}`);
  };
  const open = (name: string): Promise<void> => command('openProfile', vscode.Uri.joinPath(folder, name));
  const marked = (line: number): Promise<void> =>
    until(() => must(gutter.cellsIn(editor)?.get(line), `No mark on line ${line}.`));
  const analysed = (): Thenable<unknown> =>
    vscode.commands.executeCommand(
      'vscode.executeCodeActionProvider',
      editor.document.uri,
      new vscode.Range(2, 0, 3, 0),
      'source.fixAll.alloclens',
    );
  // VS Code's own start, and its reading of the file, are not ours.
  await analysed();
  await sleep(5000);

  const steps: Record<string, () => Promise<unknown>> = {
    'nothing (VS Code alone)': () => sleep(SETTLE_MS),
    'open the profile': () =>
      open('once.json')
        .then(() => marked(1))
        .then(analysed),
    async scroll() {
      for (const line of [5001, 10_001, 19_001, 1]) {
        editor.revealRange(new vscode.Range(line, 0, line, 0));
        await marked(line);
      }
    },
    async hover() {
      await vscode.commands.executeCommand(
        'vscode.executeHoverProvider',
        editor.document.uri,
        new vscode.Position(1, 4),
      );
    },
    async 'hotspots, in each grouping'() {
      await command('showHotspots');
      for (const groupBy of GROUPINGS.toReversed()) {
        await command('groupHotspots', groupBy);
        must((await view.getChildren()).length > 0, `No hotspots by ${groupBy}.`);
        await sleep(500);
      }
    },
    async 'type 20 lines'() {
      for (let line = 0; line < 20; line++) await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '\n'));
      await marked(21);
      await analysed();
    },
    async 'compare two runs'() {
      await open('once.json');
      const accept = setInterval(
        () => void vscode.commands.executeCommand('workbench.action.acceptSelectedQuickOpenItem'),
        200,
      );
      await command('compare').finally(() => clearInterval(accept));
      await analysed();
    },
    'open ten times the profile': () => open('tenfold.json').then(analysed),
    'its flame graph': () => command('showFlameGraph'),
  };
  const results: Results = { steps: [], loads: [] };
  for (const [name, step] of Object.entries(steps)) results.steps.push({ name, ...(await longestTask(step)) });

  await command('clear');
  editor = await vscode.window.showTextDocument(editor.document);
  await vscode.commands.executeCommand('workbench.action.files.revert');
  editor.revealRange(new vscode.Range(0, 0, 0, 0));
  const timeToLoad = async (name: string): Promise<number> => {
    await command('clear');
    await sleep(300);
    await analysed();
    const began = performance.now();
    await open(name);
    while (!gutter.cellsIn(editor)?.get(1)) {
      must(performance.now() - began < 60_000, `${name} gave no marks.`);
      await sleep(1);
    }
    return performance.now() - began;
  };
  while (results.loads.length < LOAD_ROUNDS)
    results.loads.push({ once: await timeToLoad('once.json'), tenfold: await timeToLoad('tenfold.json') });
  writeFileSync(path.join(folder.fsPath, '../results.json'), JSON.stringify(results));
}

/** The longest gap between the ticks of a 1 ms timer. It bounds our tasks from above, since VS Code's own are in it. */
async function longestTask(step: () => Promise<unknown>): Promise<{ cpuMs: number; wallMs: number }> {
  const now = (): { cpuMs: number; wallMs: number } => {
    // The host runs on Node 24, whose types we do not build against.
    const { user, system } = (process as unknown as { threadCpuUsage(): NodeJS.CpuUsage }).threadCpuUsage();
    return { cpuMs: (user + system) / 1000, wallMs: performance.now() };
  };
  const longest = { cpuMs: 0, wallMs: 0 };
  let last = now();
  const ticks = setInterval(() => {
    const tick = now();
    for (const clock of ['cpuMs', 'wallMs'] as const)
      longest[clock] = Math.max(longest[clock], tick[clock] - last[clock]);
    last = tick;
  }, 1);
  await step();
  await sleep(SETTLE_MS);
  clearInterval(ticks);
  return longest;
}
