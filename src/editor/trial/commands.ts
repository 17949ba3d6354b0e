// "Try freezing with a run…": its place in the light bulb, the run, and its report.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../../report/input-error';
import type { FilePosition } from '../../trial/protocol';
import { tallyOf, type TrialRow } from '../../trial/rows';
import { tell, type Outcome, type Register } from '../command-registry';
import { ANALYSED, type Diagnostics } from '../findings/diagnostics';
import type { ModuleRunners } from '../run/module-runners';
import type { Job, Runner } from '../run/runner';
import { fileTarget, type Target } from '../run/targets';

const TITLE = 'Try freezing with a run…';

interface Parts {
  diagnostics: Diagnostics;
  runner: Runner;
  modules: ModuleRunners;
}

export function registerTrial(register: Register, parts: Parts): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range) {
      if (document.uri.scheme !== 'file' || !vscode.workspace.isTrusted) return [];
      const here = (await parts.diagnostics.of(document)).find(
        ({ finding, diagnostic }) => finding.isForTrial && diagnostic.range.intersection(range),
      );
      if (!here) return [];
      const command = { title: TITLE, command: 'alloclens.trial', arguments: [document.uri] };
      return [{ title: TITLE, kind: vscode.CodeActionKind.QuickFix, diagnostics: [here.diagnostic], command }];
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(ANALYSED, provider, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    register({ trial: (uri?: unknown) => trial(uri instanceof vscode.Uri ? uri : undefined, parts) }),
  );
}

async function trial(uri: vscode.Uri | undefined, { diagnostics, runner, modules }: Parts): Promise<Outcome> {
  runner.checkReady();
  const { file } = (await fileTarget(uri)).program;
  const document = await vscode.workspace.openTextDocument(file);
  const text = document.getText();
  const target = await modules.pick(
    file,
    `Choose what to run twice, to see which literals of ${path.basename(file)} are changed`,
  );
  if (!target) return undefined;
  const rows = await runner.run('Trying', target.label, (job) => run(job, file, target));
  if (document.getText() !== text)
    throw new InputError('The file was edited meanwhile, so the results are stale. Try again.');
  diagnostics.setTrial(document, { text, rows, command: target.label, program: target.program });
  if (rows.length === 0)
    return tell('Nothing to try: no constant literal in this file escapes to other code that might change it.');
  return tell(`Literals under ${target.label}: ${tallyOf(rows)}. To hoist an unchanged one, use its Quick Fix.`);
}

function run(job: Job, file: string, target: Target): Promise<TrialRow[]> {
  const args = [file, '--', ...target.args.slice(Number(target.args[0] === '--'))];
  return job.launch(['trial', '--format=json'], { ...target, args }, async ({ files, ended }) => {
    const exitCode = await ended;
    if (job.stopped.aborted || exitCode === undefined) throw new InputError('The trial was stopped.');
    if (exitCode !== 0)
      throw new InputError(
        (await files.failure()) ??
          `${target.label} failed, so the run cannot show which literals are safe. Make it pass, and try again.`,
      );
    const absolute = (key: string, value: unknown): unknown =>
      key === 'file' ? path.resolve(target.settings.cwd, value as FilePosition['file']) : value;
    return JSON.parse(await readFile(files.result, 'utf8'), absolute) as TrialRow[];
  });
}
