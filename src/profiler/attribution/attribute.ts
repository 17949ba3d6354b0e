// Recordings -> the files, functions and calls of a profile. Each step has a folder:
// counts -> the model of sites -> inlining -> the fit -> placement.
import { packageOf } from '../../report/paths';
import type { Profile } from '../../report/profile';
import type { Bucket, Recording } from '../agent/protocol';
import { hasCountsToShow } from '../agent/script-sources';
import type { LoggedDeopt } from '../deopt-log';
import { Bodies, type Body } from './bodies';
import { countScripts, type CountOptions } from './counts';
import { showsCompression } from './fit/sample-size';
import { findTiers } from './fit/tier';
import { CallGraph, copiesIn, Hosts, type OptimizerRecord } from './inlining';
import { mergeRecordings, type MergedScript } from './merge';
import type { SiteModel } from './model/emission';
import { favourKept } from './model/kept';
import { modelSites } from './model/sites';
import { isOnlyLoaded } from './only-loaded';
import { buildCallTree } from './placement/call-tree';
import { markCovered } from './placement/covered';
import { placeDeopts } from './placement/deopts';
import { unmeasuredCalls } from './placement/external';
import { Origin, scriptName, type OriginOptions } from './placement/origin';
import { Placer } from './placement/placer';
import { fitSites } from './site-bytes';

export interface AttributionOptions extends OriginOptions, Omit<CountOptions, 'unreadable'> {
  /** Whether only objects that were still alive at the end were sampled. */
  retained: boolean;
  optimizer: OptimizerRecord;
  deopts: LoggedDeopt[];
  /** The path of the script that was run, unless that was a command. */
  script?: string | undefined;
}

export interface Attribution extends Pick<Profile, 'files' | 'functions' | 'calls'> {
  samplingInterval: number;
  onlyLoaded: boolean;
}

export function attribute(recordings: Recording[], options: AttributionOptions): Attribution {
  const merged = mergeRecordings(recordings);
  const interval = meanInterval(recordings);
  const unreadable = ({ url }: MergedScript, { message }: Error): void =>
    options.warn(`${scriptName(url)} is shown by function and without counts, as it could not be read: ${message}.`);
  const shown = merged.scripts.filter((script) => script.frames.size > 0 || hasCountsToShow(script));
  const latest = new Map(shown.flatMap((script) => (script.functions.length > 0 ? [[script.url, script]] : [])));
  const originOptions = { ...options, hasRunSince: (script: MergedScript) => latest.get(script.url) !== script };
  const scripts = countScripts(shown, { ...options, unreadable }).map((counted) => {
    const { script, text } = counted;
    try {
      return { ...counted, origin: text === undefined ? undefined : new Origin(script, text, originOptions) };
    } catch (error) {
      unreadable(script, error as Error);
      return { ...counted, program: undefined, flows: [], origin: undefined };
    }
  });

  const bodies = new Bodies(scripts, (call) => graph.onlyTarget(call)?.code?.flow.unit.node);
  const stacks = recordings.map(({ calls }, thread) => ({
    calls,
    bodies: bodies.ofFrames(merged.frames[thread] ?? []),
  }));
  const graph: CallGraph = new CallGraph(bodies.all, stacks);
  const inlining = new Hosts(bodies.all, graph, options.optimizer, (logged) => bodies.ofLogged(logged));

  const models = new Map<Body, SiteModel[]>();
  // Generated code can be nested too deeply to follow.
  const modelled = ({ code, script }: Body, isSampled: boolean): SiteModel[] => {
    try {
      return code ? modelSites(code.flow, code.context, isSampled) : [];
    } catch (error) {
      unreadable(script.script, error as Error);
      return [];
    }
  };
  const sitesOf = (body: Body): SiteModel[] => {
    const { code } = body;
    if (code && !models.has(body)) {
      const sites = modelled(body, true);
      models.set(body, options.retained ? favourKept(sites, code.context.bindings) : sites);
    }
    return models.get(body) ?? [];
  };
  const sampled = bodies.all.filter((body) => body.buckets.length > 0);
  const { optimized, warm } = findTiers(
    sampled.map((body) => ({
      body,
      sites: sitesOf(body),
      buckets: body.buckets,
      wasCompiled: inlining.wasCompiled(body),
      hasInlined: copiesIn(inlining.of(body)).length > 1,
    })),
    interval,
    inlining.logged,
  );
  const hosts = inlining.complete(warm);
  const fitted = fitSites({ hosts, sitesOf, isOptimized: (body) => optimized.has(body), interval });

  const knowsSizes = !recordings.some(({ buckets }) => buckets.some(showsCompression));
  const placer = new Placer(fitted, {
    interval,
    knowsSizes,
    inlining: options.optimizer.inlining,
    unloggedCalls: (name) => (options.optimizer.inlining && inlining.logged !== 'all' ? graph.callsOf(name) : 0),
  });
  for (const body of bodies.all) placer.place(body, models.get(body) ?? modelled(body, false));
  const calls = buildCallTree(stacks, { placer, graph, hostOf: (body) => inlining.of(body), bytes: fitted.copies });
  const files = placer.builder.toFiles(options.warn);
  placeDeopts(options.deopts, scripts, files);
  markCovered(scripts, files);
  warnOfUnmeasured(bodies.all, options);
  const onlyLoaded = options.script !== undefined && isOnlyLoaded(options.script, scripts);
  return { files, functions: placer.builder.functions, calls, samplingInterval: interval, onlyLoaded };
}

function warnOfUnmeasured(bodies: Body[], { warn }: OriginOptions): void {
  const places = bodies.flatMap((body) => unmeasuredCalls(body).map(({ start }) => body.script.origin?.placeOf(start)));
  const own = places.find((place) => place && packageOf(place.file.path) === null);
  if (own) {
    warn(
      `Memory outside the heap, such as that allocated at ${own.file.path}:${own.line}, is not measured in files ` +
        `whose counts come from V8's coverage. Run that code from a script, without a test runner, to see it.`,
    );
  }
}

/** The mean sampling interval, weighted by bytes. */
function meanInterval(recordings: Recording[]): number {
  const scaled = recordings.flatMap(({ buckets }) => buckets.filter(({ interval }) => interval > 0));
  const sum = (term: (bucket: Bucket) => number): number => scaled.reduce((total, bucket) => total + term(bucket), 0);
  return scaled.length === 0
    ? 1
    : Math.round(sum(({ bytes, interval }) => bytes * interval) / sum(({ bytes }) => bytes));
}
