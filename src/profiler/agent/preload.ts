// Loaded by `--require` before the program, in every process and worker of a run.
import { subscribe } from 'node:diagnostics_channel';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { getEnvironmentData, isMainThread, parentPort, setEnvironmentData, Worker } from 'node:worker_threads';
import { followChildren } from './children';
import { RewrittenScripts } from './counting/rewritten-scripts';
import { startCounting } from './counting/start-counting';
import { followTools, toolFolder } from './coverage/tools';
import { withoutTicks } from './disguise/ticks';
import { emitSignal, watchEndings } from './endings';
import { takeAgent } from './environment';
import { findInternals } from './internals';
import { saveBeforeKills } from './last-call';
import { meterThread } from './meter';
import { isOlder, OLDEST_NODE } from './node-version';
import { startPackageSampler } from './package-sampler';
import { RUN_FILES, type AgentConfig } from './protocol';
import { openQuestions } from './questions';
import { countRequests } from './requests';
import { awaitRaised, SLOT, type WatcherData } from './shared-state';
import { followTraces } from './traces';
import {
  hasOptimizerLog,
  keepSizesApart,
  logDeopts,
  logInlining,
  logOptimizerTo,
  makeRoomForCounters,
  turnInliningOff,
} from './v8-flags';
import { askVitestForMaps } from './vitest-maps';
import { wrapMethod } from './wrap-method';

const CONFIG_KEY = 'alloclens.config';
const STATE_KEY = 'alloclens.state';
const LAUNCHER = /(^|[\\/])(npm|npx|pnpm|pnpx|yarn|corepack)(-cli|-prefix|-[\d.]+)?(\.[cm]?js)?$/;

const config = takeAgent(process.env, __filename) ?? (getEnvironmentData(CONFIG_KEY) as AgentConfig | undefined);
if (config) withoutTicks(() => attach(config));

function attach(config: AgentConfig): void {
  setEnvironmentData(CONFIG_KEY, config);
  followChildren(config, __filename);
  if (config.skipLaunchers && isMainThread && LAUNCHER.test(process.argv[1] ?? '')) return;
  if (config.typescript) {
    const loader = createRequire(__filename)('./loader-register.js') as { registerLoader(folder: string): void };
    loader.registerLoader(config.folder);
  }
  if (config.trial) {
    const trial = createRequire(__filename)('./agent-trial.js') as {
      startTrial(config: AgentConfig, preload: string): void;
    };
    return trial.startTrial(config, __filename);
  }
  if (config.meterOnly) return meterThread(config.folder);
  saveBeforeKills(config.folder);
  // Code from the compile cache has no block counters.
  wrapMethod(Module, 'enableCompileCache', () => ({ status: 3, message: 'Disabled while allocations are profiled' }));
  if (isMainThread && !isOlder(process.version, OLDEST_NODE) && hasInspector()) startWatcher(config);
  const state = getEnvironmentData(STATE_KEY) as Int32Array | undefined;
  // The process may have outlived its run.
  if (!state || Atomics.load(state, SLOT.finished)) return;
  countWorkers(state);
  const isHooksThread = !isMainThread && !parentPort;
  const hasCounters = !isHooksThread && setUpCounts(config, state);
  // Not before this: a changed flag makes V8 reject Node's own code cache, which would slow the watcher's start.
  setUpOptimizer(config, hasCounters);
}

/** Returns whether this thread's modules get counters. */
function setUpCounts(config: AgentConfig, state: Int32Array): boolean {
  const ask = openQuestions(state);
  const scripts = new RewrittenScripts(ask);
  const internals = findInternals();
  followTools(ask, scripts, internals);
  followTraces(ask);
  askVitestForMaps();
  countRequests(config, ask);
  const wantsCounters = config.counters !== undefined && toolFolder() === undefined;
  const hasCounters = wantsCounters && internals !== undefined && startCounting(ask, scripts, internals);
  if (hasCounters) ask('useCounters');
  else ask('cover', '');
  return hasCounters;
}

function setUpOptimizer({ folder, noInlining, deopts }: AgentConfig, hasCounters: boolean): void {
  keepSizesApart();
  if (noInlining) turnInliningOff();
  else if (hasCounters) makeRoomForCounters();
  if (!hasOptimizerLog({ folder, deopts })) return;
  logOptimizerTo(path.join(folder, RUN_FILES.optimizer));
  if (!noInlining) logInlining();
  if (deopts) logDeopts();
}

function countWorkers(state: Int32Array): void {
  subscribe('worker_threads', (message) => {
    const isNodesOwn = (message as { worker: Worker }).worker.constructor.name === 'InternalWorker';
    if (!isNodesOwn) Atomics.add(state, SLOT.waitingWorkers, 1);
  });
}

/** The parent process of `node --test` or `node --watch` has none, and aborts when a worker asks for it. */
function hasInspector(): boolean {
  const flags = process.execArgv.join(' ');
  const isTestParent = /(^| )--test( |$)/.test(flags) && !/test-isolation[= ]none/.test(flags);
  return !isTestParent && !/(^| )--watch(-path)?([ =]|$)/.test(flags);
}

function startWatcher(config: AgentConfig): void {
  const state = new Int32Array(new SharedArrayBuffer(SLOT.length * Int32Array.BYTES_PER_ELEMENT));
  let watcher: Worker;
  try {
    watcher = new Worker(path.join(__dirname, 'agent-watcher.js'), {
      workerData: { config, state, toolFolder: toolFolder() } satisfies WatcherData,
      // See `listenInWorker`.
      execArgv: ['--expose-internals'],
      env: {},
      // Unpiped, so that the program's own streams are not opened early.
      stdout: true,
      stderr: true,
    });
  } catch {
    // Node's permission model forbids workers. The launcher reports that nothing was recorded.
    return;
  }
  setEnvironmentData(STATE_KEY, state);
  if (process.platform === 'win32') watcher.on('message', emitSignal);
  watcher.on('error', () => undefined).unref();
  watchEndings(state, (ending) => {
    watcher.postMessage(ending);
    awaitRaised(state, SLOT.finished);
  });
  awaitRaised(state, SLOT.recording);
  const { retained } = config;
  if (retained?.packagePath !== undefined) startPackageSampler(retained.packagePath, retained.interval);
}
