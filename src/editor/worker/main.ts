// The worker thread: everything that parses source or reads a profile.
import { parentPort } from 'node:worker_threads';
import type { AnalysisOptions, Finding } from '../../analysis';
import { readProfile } from '../../profiler/profile-file';
import type { Profile } from '../../report/profile';
import { analyzeInProject, fixAllInProject } from '../findings/configured';
import { withTrial } from '../trial/findings';
import { connect } from './channel';
import { flamePage } from './flame-page';
import { findImporters } from './importers';
import { ProfileIndex } from './profile-index';
import type { ProfileSource, SourceRequest, WorkerApi } from './protocol';
import { relocated } from './relocate';

/** Sending more would block the extension host, and be too many to read. */
const MOST_FINDINGS = 500;
const SEVERITY_ORDER = ['warning', 'info', 'hint'];

let index: ProfileIndex | undefined;

const api: WorkerApi = {
  load(source, perRequest) {
    index = new ProfileIndex(read(source), perRequest);
    return index.summary();
  },
  compare: (base) => index?.compareWith(base && read(base)),
  clear() {
    index = undefined;
  },
  marks: (file, text) => index?.marks(file, text),
  lineDetails: (file, line) => index?.lineDetails(file, line),
  hotspots: (query) => index?.hotspots(query),
  fixableLines: (options) => index?.fixableLines(options) ?? [],
  flameGraph: () => index && flamePage(index.profile),
  hasFile: (file) => index?.has(file) ?? false,
  source: (file) => index?.source(file),
  importers: findImporters,
  analyze(source) {
    const { findings, failure } = analyzeInProject(source.text, optionsOf(source));
    const all = source.trial ? withTrial(findings, source, source.trial) : findings;
    return { findings: all.sort(byImportance).slice(0, MOST_FINDINGS), failure };
  },
  fixAll: (source) => fixAllInProject(source.text, optionsOf(source)),
};

if (parentPort) connect(parentPort, api);

function read({ file, roots }: ProfileSource): Profile {
  const profile = readProfile(file);
  return roots ? relocated(profile, roots) : profile;
}

function optionsOf({ options, origins }: SourceRequest): AnalysisOptions {
  return {
    ...options,
    measured: origins && index?.movedSites(options.fileName, origins),
    profileBytes: index?.totalBytes,
  };
}

function byImportance(a: Finding, b: Finding): number {
  const heavier = (b.cost?.bytes ?? 0) - (a.cost?.bytes ?? 0);
  return heavier || SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity);
}
