// The worker thread: everything that parses source or reads a profile.
import { parentPort } from 'node:worker_threads';
import type { AnalysisOptions, Finding } from '../../analysis';
import { readProfile } from '../../profiler/profile-file';
import { InputError } from '../../report/input-error';
import { analyzeInProject, fixAllInProject } from '../findings/configured';
import { ProfileIndex } from './profile-index';
import type { Reply, Request, SourceRequest, WorkerApi } from './protocol';

/** More would hold the extension host, and help nobody. */
const MOST_FINDINGS = 500;
const SEVERITY_ORDER = ['warning', 'info', 'hint'];

let index: ProfileIndex | undefined;

const api: WorkerApi = {
  load(file) {
    index = new ProfileIndex(readProfile(file));
    return index.summary();
  },
  clear() {
    index = undefined;
  },
  marks: (file, text) => index?.marks(file, text),
  sitesOnLine: (file, line) =>
    index?.sitesOnLine(file, line) ?? { sites: [], omitted: 0, totalBytes: 0, state: 'complete' },
  analyze(source) {
    const { findings, failure } = analyzeInProject(source.text, optionsOf(source));
    return { findings: findings.sort(byImportance).slice(0, MOST_FINDINGS), failure };
  },
  fixAll: (source) => fixAllInProject(source.text, optionsOf(source)),
};

parentPort?.on('message', (request: Request) => parentPort?.postMessage(answer(request)));

function answer({ id, method, args }: Request): Reply {
  try {
    return { id, value: (api[method] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    return { id, error: error as Error, isInputError: error instanceof InputError };
  }
}

function optionsOf({ options, origins }: SourceRequest): AnalysisOptions {
  return { ...options, measured: origins && index?.movedSites(options.fileName, origins) };
}

function byImportance(a: Finding, b: Finding): number {
  const heavier = (b.cost?.bytes ?? 0) - (a.cost?.bytes ?? 0);
  return heavier || SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity);
}
