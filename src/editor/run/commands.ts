import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { InputError } from '../../report/input-error';
import { tell, type Buttons, type Outcome, type Register } from '../command-registry';
import type { Runs } from '../history/runs';
import { hasNoFolder } from '../settings';
import type { RunSummary } from '../worker/protocol';
import type { ModuleRunners } from './module-runners';
import type { Runner } from './runner';
import { fileTarget, scriptTarget, targetOf, type Program, type Target } from './targets';

export function registerRunCommands(
  register: Register,
  runner: Runner,
  runs: Runs,
  modules: ModuleRunners,
): vscode.Disposable {
  /** `module` is the file that the target is run for, where that is another. */
  async function run(choose: () => Promise<Target | undefined>, module?: string): Promise<Outcome> {
    runner.checkReady();
    const target = await choose();
    const notes = hasNoFolder() ? ['No folder is open, so it ran in your home folder.'] : [];
    if (!target) return undefined;
    const summary = await runs.record(target);
    const idle = summary.run.onlyLoaded && target.program.kind === 'file' ? target.program.file : undefined;
    const file = module ?? idle;
    const title = idle ? 'Choose what runs them…' : 'Choose another…';
    const offer: Buttons = file === undefined ? {} : { [title]: ['profileThrough', vscode.Uri.file(file)] };
    return idle ? tell(summary.run.warnings.join(' '), true, offer) : announce(target.label, summary, notes, offer);
  }
  async function profile(given?: unknown): Promise<Outcome> {
    runner.checkReady();
    const own = await fileTarget(given instanceof vscode.Uri ? given : undefined);
    const chosen = modules.of(own.program.file);
    return chosen && isStillThere(chosen)
      ? run(() => targetOf(chosen), own.program.file)
      : run(() => Promise.resolve(own));
  }
  async function profileThrough(given?: unknown): Promise<Outcome> {
    runner.checkReady();
    const { file } = (await fileTarget(given instanceof vscode.Uri ? given : undefined)).program;
    return run(() => modules.choose(file), file);
  }
  async function lastTarget(): Promise<Target> {
    const program = await runs.lastProgram();
    if (!program) throw new InputError('Nothing has been run here yet. Choose "Profile allocations" first.');
    return targetOf(program);
  }
  return register({
    profile,
    profileThrough,
    profileScript: () => run(scriptTarget),
    profileProgram: (program: Program) => run(() => targetOf(program)),
    runAgain: () => run(lastTarget),
    stop: () => runner.stop(),
    restartCounting: () => runner.restartCounting(),
    clear: () => runs.clear(),
  });
}

export function announce(
  label: string,
  { run, headline, heaviest }: RunSummary,
  notes: string[] = [],
  more: Buttons = {},
): Outcome {
  const ending = run.exitCode ? [`It exited with code ${run.exitCode}.`] : [];
  return tell([`${label}: ${headline}.`, ...ending, ...notes, ...run.warnings].join(' '), run.warnings.length > 0, {
    'Show hotspots': ['showHotspots'],
    ...(heaviest && { 'Go to heaviest line': ['goToPlace', heaviest] }),
    ...more,
  });
}

function isStillThere(program: Program): boolean {
  return program.kind === 'command' || existsSync(program.kind === 'file' ? program.file : program.manifest);
}
