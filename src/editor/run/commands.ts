import * as vscode from 'vscode';
import { InputError } from '../../report/input-error';
import { tell, type Outcome, type Register } from '../command-registry';
import type { Runs } from '../history/runs';
import { hasNoFolder } from '../settings';
import type { RunSummary } from '../worker/protocol';
import type { Runner } from './runner';
import { fileTarget, scriptTarget, targetOf, type Program, type Target } from './targets';

export function registerRunCommands(register: Register, runner: Runner, runs: Runs): vscode.Disposable {
  async function run(choose: () => Promise<Target | undefined>): Promise<Outcome> {
    runner.checkReady();
    const target = await choose();
    const notes = hasNoFolder() ? ['No folder is open, so it ran in your home folder.'] : [];
    return target && announce(target.label, await runs.record(target), notes);
  }
  async function lastTarget(): Promise<Target> {
    const program = await runs.lastProgram();
    if (!program) throw new InputError('Nothing has been run here yet. Choose "Profile allocations" first.');
    return targetOf(program);
  }
  return register({
    profile: (file?: unknown) => run(() => fileTarget(file instanceof vscode.Uri ? file : undefined)),
    profileScript: () => run(scriptTarget),
    profileProgram: (program: Program) => run(() => targetOf(program)),
    runAgain: () => run(lastTarget),
    stop: () => runner.stop(),
    clear: () => runs.clear(),
  });
}

export function announce(label: string, { run, headline, heaviest }: RunSummary, notes: string[] = []): Outcome {
  const ending = run.exitCode ? [`It exited with code ${run.exitCode}.`] : [];
  return tell([`${label}: ${headline}.`, ...ending, ...notes, ...run.warnings].join(' '), run.warnings.length > 0, {
    'Show hotspots': ['showHotspots'],
    ...(heaviest && { 'Go to heaviest line': ['goToPlace', heaviest] }),
  });
}
