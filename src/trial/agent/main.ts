// Loaded by the agent in each process and worker of a trial.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { hookCompile, hookTranslators, findTranslators } from '../../profiler/agent/counting/module-hooks';
import { RewrittenScripts } from '../../profiler/agent/counting/rewritten-scripts';
import { hookVm } from '../../profiler/agent/counting/vm-hooks';
import { LoadFrames } from '../../profiler/agent/disguise/load-frames';
import { disguiseCallSites } from '../../profiler/agent/disguise/node-positions';
import { disguiseStacks } from '../../profiler/agent/disguise/stacks';
import { disguiseSources } from '../../profiler/agent/disguise/to-string';
import { findInternals } from '../../profiler/agent/internals';
import { RUN_FILES, type AgentConfig } from '../../profiler/agent/protocol';
import { askVitestForMaps } from '../../profiler/agent/vitest-maps';
import { wrapMethod } from '../../profiler/agent/wrap-method';
import { PLAN_FILE, type Plan } from '../protocol';
import { compareValues } from './compare';
import { Log } from './log';
import { noteConstants, readEdited } from './overlay';
import { RUNTIME, Scripts } from './scripts';
import { traceValues } from './trace';
import { followWorkers } from './workers';

export function startTrial(config: AgentConfig, preload: string): void {
  const folder = path.join(config.folder, RUN_FILES.trial);
  const plan = JSON.parse(readFileSync(path.join(folder, PLAN_FILE), 'utf8')) as Plan;
  const internals = findInternals();
  const translators = internals && findTranslators(internals);
  // With no literal seen to run, nothing is edited.
  if (!internals || !translators) return;
  followWorkers(config, preload);
  askVitestForMaps();
  const log = new Log(folder, plan.mode === 'check' ? 0 : plan.literals.length);
  const frames = new LoadFrames();
  let rewrite: (name: string, text: string) => string;
  if (plan.mode === 'check') {
    readEdited(plan.files, internals);
    rewrite = noteConstants(plan.files, log);
  } else {
    const scripts = new Scripts(plan.literals, plan.mode === 'trace');
    expose(plan.mode === 'trace' ? traceValues(plan.literals, scripts, log) : compareValues(plan.literals, log));
    const rewritten = new RewrittenScripts(() => undefined);
    if (!disguiseStacks(rewritten, frames, internals)) return;
    disguiseCallSites(rewritten, internals);
    disguiseSources();
    rewrite = (name, text) => {
      const ran = scripts.rewrite(name, text);
      return ran === text ? text : rewritten.add(name, ran);
    };
  }
  const loading = { rewrite, cover: () => undefined };
  hookCompile(loading, frames, internals);
  hookTranslators(loading, translators);
  hookVm(rewrite);
}

/** A test runner may give each file a context of its own. */
function expose(runtime: object): void {
  const descriptor = { value: Object.freeze(runtime), configurable: true, writable: true };
  Object.defineProperty(globalThis, RUNTIME, descriptor);
  wrapMethod(vm, 'createContext', (proceed, args) => {
    const context = proceed(args) as object;
    Reflect.defineProperty(context, RUNTIME, descriptor);
    return context;
  });
}
