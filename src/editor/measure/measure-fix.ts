// Runs a program before and after a fix.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Fix } from '../../analysis/finding';
import { InputError } from '../../report/input-error';
import { compareMeasurements, MEASURE_RUNS, type Comparison, type Measurement } from '../../report/measurement';
import type { Job } from '../run/runner';
import type { Target } from '../run/targets';
import { applyEdits, saveAsItIs, type AppliedFix } from './fix-edits';

export interface Trial {
  uri: vscode.Uri;
  /** The text that `fix` was made for. */
  text: string;
  fix: Fix;
  target: Target;
}

/** After the fix is applied, a failure is returned and not thrown, so that the user can be offered a revert. */
export type Measured = { applied: AppliedFix } & ({ comparison: Comparison } | { failure: string });

export async function measureFix(job: Job, { uri, text, fix, target }: Trial): Promise<Measured> {
  let edited: string | undefined;
  let isOurEdit = false;
  const watcher = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    // Logs and data files may be the program's own output.
    const isCode = document.uri.scheme === 'file' && /^(java|type)script/.test(document.languageId);
    if (isCode && contentChanges.length > 0 && !isOurEdit) edited = path.basename(document.fileName);
  });
  const series = async (when: string): Promise<Measurement> => {
    job.report(`${MEASURE_RUNS} runs ${when} the fix`);
    const measurement = await measure(job, target);
    if (edited)
      throw new InputError(
        `${edited} was edited meanwhile, so the runs would measure more than the fix. Measure again.`,
      );
    return measurement;
  };
  try {
    const before = await series('before').catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${error.message} The fix was not applied.`) : error;
    });
    const document = await vscode.workspace.openTextDocument(uri);
    if (document.getText() !== text) throw new InputError('The file has changed, so the fix was not applied.');
    isOurEdit = true;
    await applyEdits(document, fix.edits);
    isOurEdit = false;
    const applied = { uri, before: text, after: document.getText() };
    try {
      await saveAsItIs(document);
      return { applied, comparison: compareMeasurements(before, await series('after')) };
    } catch (error) {
      return { applied, failure: (error as Error).message };
    }
  } finally {
    watcher.dispose();
  }
}

function measure(job: Job, target: Target): Promise<Measurement> {
  return job.launch(['measure', '--runs', String(MEASURE_RUNS)], target, async ({ files, ended }) => {
    const exitCode = await ended;
    if (job.stopped.aborted || exitCode === undefined) throw new InputError('Measuring was stopped.');
    if (exitCode === 0 && (await files.revision()))
      return JSON.parse(await readFile(files.result, 'utf8')) as Measurement;
    throw new InputError((await files.failure()) ?? `${target.label} gave no figures. The terminal shows why.`);
  });
}
