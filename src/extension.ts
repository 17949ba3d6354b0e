import path from 'node:path';
import * as vscode from 'vscode';
import { commandRegistry } from './editor/command-registry';
import { registerEmbeddedSources } from './editor/embedded-sources';
import { registerExample } from './editor/example';
import { Diagnostics } from './editor/findings/diagnostics';
import { registerQuickFixes } from './editor/findings/quick-fixes';
import { registerFlameGraph } from './editor/flame-graph-panel';
import { registerHistoryCommands } from './editor/history/commands';
import { RunStore } from './editor/history/run-store';
import { Runs } from './editor/history/runs';
import { registerHotspotCommands } from './editor/hotspots/commands';
import { FixableLines } from './editor/hotspots/fixable-lines';
import { HotspotsView } from './editor/hotspots/view';
import { DocumentMarks } from './editor/marks/document-marks';
import { Gutter } from './editor/marks/gutter';
import { registerHover } from './editor/marks/hover';
import { registerHoistAndMeasure } from './editor/measure/commands';
import { Places } from './editor/places';
import { registerRunCommands } from './editor/run/commands';
import { ModuleRunners } from './editor/run/module-runners';
import { Runner } from './editor/run/runner';
import { ShownProfile } from './editor/shown-profile';
import { registerStatusBar } from './editor/status-bar';
import { registerTrial } from './editor/trial/commands';
import { WorkerClient } from './editor/worker/client';

/** VS Code has no way to read decorations or a view's rows back, so tests are given these. */
export interface TestHandles {
  gutter: Gutter;
  view: HotspotsView;
}

export function activate(context: vscode.ExtensionContext): TestHandles | undefined {
  const log = vscode.window.createOutputChannel('Alloc Lens', { log: true });
  const register = commandRegistry(log);
  const worker = new WorkerClient(context.asAbsolutePath('dist/editor-worker.js'));
  const profile = new ShownProfile(worker, context.workspaceState);
  const marks = new DocumentMarks(worker, profile, log);
  const places = new Places(marks, profile);
  const gutter = new Gutter(marks);
  const diagnostics = new Diagnostics(worker, marks, log);
  const runner = new Runner(context.asAbsolutePath('dist/cli.js'), context.globalStorageUri.fsPath);
  const store = new RunStore(path.join((context.storageUri ?? context.globalStorageUri).fsPath, 'recent'));
  const runs = new Runs(runner, profile, store, log);
  const modules = new ModuleRunners(worker, context.workspaceState);
  const fixable = new FixableLines(worker, diagnostics, marks, places);
  const view = new HotspotsView(worker, profile, places, fixable, context.workspaceState);
  context.subscriptions.push(
    registerRunCommands(register, runner, runs, modules),
    registerTrial(register, { diagnostics, runner, modules }),
    registerHistoryCommands(register, runs, profile),
    registerHotspotCommands(register, { view, profile, places, diagnostics }),
    registerHoistAndMeasure(register, { diagnostics, runner, runs, worker, log }),
    registerFlameGraph(register, worker, profile),
    registerExample(register, context),
    registerStatusBar(runner, profile),
    registerQuickFixes(diagnostics),
    registerHover(worker, marks, places),
    registerEmbeddedSources(worker, profile),
    view,
    runner,
    diagnostics,
    gutter,
    marks,
    profile,
    worker,
    log,
  );
  return context.extensionMode === vscode.ExtensionMode.Test ? { gutter, view } : undefined;
}
