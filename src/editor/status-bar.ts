import * as vscode from 'vscode';
import { printable } from '../report/printable';
import { formatBytes } from '../report/units';
import type { Runner } from './run/runner';
import type { ShownProfile } from './shown-profile';

/** Shows the current profile's total, and Stop and Restart while a program runs. Hidden otherwise. */
export function registerStatusBar(runner: Runner, profile: ShownProfile): vscode.Disposable {
  const total = vscode.window.createStatusBarItem('total', vscode.StatusBarAlignment.Left, 1);
  total.name = 'Alloc Lens: Total';
  total.command = 'alloclens.showHotspots';
  const stop = vscode.window.createStatusBarItem('stop', vscode.StatusBarAlignment.Left, 2);
  stop.name = 'Alloc Lens: Stop';
  stop.command = 'alloclens.stop';

  const restart = vscode.window.createStatusBarItem('restart', vscode.StatusBarAlignment.Left, 1.5);
  restart.name = 'Alloc Lens: Restart counting';
  restart.command = 'alloclens.restartCounting';
  restart.text = '$(debug-restart) Restart counting';
  restart.tooltip = 'Discard what has been recorded so far, such as the startup of the program.';

  function update(): void {
    const { activity } = runner;
    stop.text = `$(debug-stop) Stop ${activity?.toLowerCase()}`;
    if (activity) stop.show();
    else stop.hide();
    if (activity === 'Profiling') restart.show();
    else restart.hide();
    if (!profile.current) return total.hide();
    const { label, summary, comparison } = profile.current;
    const state = { complete: '', running: ' so far', partial: ' (partial)' }[summary.run.state];
    total.text = `$(flame) ≈${formatBytes(summary.totalBytes)}${summary.perRequest ? ' per request' : ''}${state}${comparison ? `, ${comparison.text}` : ''}`;
    total.tooltip = `${printable(label)}: ${summary.headline}. Click for its hotspots.`;
    total.show();
  }
  return vscode.Disposable.from(total, stop, restart, runner.onDidChange(update), profile.onDidChange(update));
}
