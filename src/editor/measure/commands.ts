// "Hoist and measure": its place in the light bulb, its questions and its report.
import * as vscode from 'vscode';
import { InputError } from '../../report/input-error';
import { MEASURE_RUNS } from '../../report/measurement';
import { printable } from '../../report/printable';
import { tell, type Outcome, type Register } from '../command-registry';
import { ANALYSED, type Diagnostics } from '../findings/diagnostics';
import type { Runs } from '../history/runs';
import type { Runner } from '../run/runner';
import { fileTarget, scriptTarget, targetOf, type Target } from '../run/targets';
import type { WorkerClient } from '../worker/client';
import { fixAt, revert, saveAsItIs } from './fix-edits';
import { measureFix, type Measured } from './measure-fix';

const TITLE = 'Hoist and measure';

interface Parts {
  diagnostics: Diagnostics;
  runner: Runner;
  runs: Runs;
  worker: WorkerClient;
  log: vscode.LogOutputChannel;
}

export function registerHoistAndMeasure(register: Register, parts: Parts): vscode.Disposable {
  const { diagnostics } = parts;
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range) {
      if (document.uri.scheme !== 'file' || !vscode.workspace.isTrusted) return [];
      const here = (await diagnostics.of(document)).find(
        ({ finding, diagnostic }) => finding.fixes.length > 0 && diagnostic.range.intersection(range),
      );
      if (!here) return [];
      const action = new vscode.CodeAction(TITLE, vscode.CodeActionKind.QuickFix);
      action.diagnostics = [here.diagnostic];
      action.command = { title: TITLE, command: 'alloclens.hoistAndMeasure', arguments: [document.uri, range] };
      return [action];
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(ANALYSED, provider, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    register({
      hoistAndMeasure(uri?: vscode.Uri, range?: vscode.Range) {
        const editor = vscode.window.activeTextEditor;
        if (uri && range) return hoistAndMeasure(uri, range, parts);
        if (editor) return hoistAndMeasure(editor.document.uri, editor.selection, parts);
        throw new InputError('Open a file, and put the cursor on a finding that has a fix.');
      },
      revertFix: revert,
    }),
  );
}

async function hoistAndMeasure(uri: vscode.Uri, range: vscode.Range, parts: Parts): Promise<Outcome> {
  const { diagnostics, runner, runs, worker, log } = parts;
  runner.checkReady();
  if (uri.scheme !== 'file') throw new InputError('This file is not on disk. Save it, then measure.');
  const document = await vscode.workspace.openTextDocument(uri);
  const fix = await fixAt(diagnostics, document, range);
  const text = document.getText();
  await saveAsItIs(document);
  // A module is measured through the program that was seen to run it.
  const profiled = (await worker.call('hasFile', uri.fsPath)) ? (await runs.shown())?.program : undefined;
  const program = profiled ?? diagnostics.trialOf(document)?.program;
  const target = await confirm(await (program ? targetOf(program) : fileTarget(uri)), fix.title);
  if (!target) return undefined;
  const measured = await runner.run('Measuring', target.label, (job) => measureFix(job, { uri, text, fix, target }));
  if ('comparison' in measured)
    log.info([`${fix.title}, in ${target.label}:`, ...measured.comparison.lines].join('\n  '));
  return report(measured, target);
}

async function confirm(target: Target, fixTitle: string): Promise<Target | undefined> {
  const [run, other] = [`Run ${2 * MEASURE_RUNS} times`, 'Choose a script…'];
  const detail =
    `It runs ${MEASURE_RUNS} times as it is, and ${MEASURE_RUNS} times after this fix is applied and saved: ` +
    `${printable(fixTitle)}.\n\nSide effects, such as writing files or sending requests, happen on every run. ` +
    'It gets no input, and must end by itself.';
  const question = `Run ${printable(target.label)} ${2 * MEASURE_RUNS} times to measure the fix?`;
  const answer = await vscode.window.showInformationMessage(question, { modal: true, detail }, run, other);
  if (answer !== other) return answer === run ? target : undefined;
  const chosen = await scriptTarget();
  return chosen && confirm(chosen, fixTitle);
}

function report(measured: Measured, { program }: Target): Outcome {
  const choices: Parameters<typeof tell>[2] = { 'Revert the fix': ['revertFix', measured.applied] };
  if ('failure' in measured) return tell(`${measured.failure} The fix is applied, but not measured.`, true, choices);
  const { verdict, summary, lines } = measured.comparison;
  const message = [summary, ...lines.filter((line) => !summary.includes(line)).map((line) => `${line}.`)].join(' ');
  if (verdict === 'better') return tell(message, false, { 'Profile again': ['profileProgram', program] });
  return tell(message, verdict !== 'same', choices);
}
