// Recordings -> the files, functions and calls of a profile.
import type { Profile } from '../../report/profile';
import type { Bucket, Recording } from '../agent/protocol';
import { hasCountsToShow } from '../agent/script-sources';
import type { LoggedDeopt } from '../deopt-log';
import type { Caller } from './placement/call-lines';
import { buildCallTree, withCallLines } from './placement/call-tree';
import { placeDeopts } from './placement/deopts';
import { countScripts, unitFinder } from './counts';
import { favourKept } from './model/kept';
import { mergeRecordings, type MergedFrame, type MergedScript } from './merge';
import { Bindings } from './model/bindings';
import { Origin, scriptName, type OriginOptions } from './placement/origin';
import { Placer, type Parsed } from './placement/placer';

export interface AttributionOptions extends OriginOptions {
  /** The text that V8 ran, where it is known. */
  textOf: (script: MergedScript) => string | undefined;
  /** The samples are only those that stayed alive. */
  retained: boolean;
  deopts: LoggedDeopt[];
}

export interface Attribution extends Pick<Profile, 'files' | 'functions' | 'calls'> {
  samplingInterval: number;
}

export function attribute(recordings: Recording[], options: AttributionOptions): Attribution {
  const merged = mergeRecordings(recordings);
  const unreadable = ({ url }: MergedScript, { message }: Error): void =>
    options.warn(`${scriptName(url)} is shown by function and without counts, as it could not be read: ${message}.`);
  const shown = merged.scripts.filter((script) => script.frames.size > 0 || hasCountsToShow(script));
  const scripts = countScripts(shown, { ...options, unreadable }).map(({ script, text, program, flows }) => ({
    script,
    origin: text === undefined ? undefined : new Origin(script, text, options),
    parsed: program && text !== undefined ? { text, flows, bindings: new Bindings(program) } : undefined,
  }));
  for (const { parsed } of options.retained ? scripts : [])
    parsed?.flows.forEach((flow) => favourKept(flow, parsed.bindings));

  const placer = new Placer(meanInterval(recordings), namesThatRan(merged.scripts));
  for (const { script, origin, parsed } of scripts) placer.placeScript(script, origin, parsed);
  const { builder, functionOf, interval } = placer;
  const numbers = merged.frames.map((frames) => frames.map((frame) => functionOf.get(frame) ?? 0));
  const calls = buildCallTree(recordings, numbers, builder);
  const tables = { files: builder.toFiles(), functions: builder.functions, calls };
  placeDeopts(options.deopts, scripts, tables.files);
  const callers = new Map(
    scripts.flatMap(({ script, origin, parsed }) =>
      origin && parsed ? callersIn(script, origin, parsed, functionOf) : [],
    ),
  );
  return { ...tables, calls: withCallLines(tables, callers), samplingInterval: interval };
}

function callersIn(
  script: MergedScript,
  origin: Origin,
  { flows, bindings }: Parsed,
  functionOf: Map<MergedFrame, number>,
): [number, Caller][] {
  const flowOf = new Map(flows.map((flow) => [flow.unit, flow]));
  const findUnit = unitFinder([...flowOf.keys()]);
  return [...script.frames.values()].flatMap((frame) => {
    const unit = findUnit(frame.name, origin.offsetOf(frame.line, frame.column));
    const flow = unit && flowOf.get(unit);
    return flow ? [[functionOf.get(frame) ?? -1, { flow, origin, bindings }]] : [];
  });
}

/** The interval that applied to the average byte. */
function meanInterval(recordings: Recording[]): number {
  const scaled = recordings.flatMap(({ buckets }) => buckets.filter(({ interval }) => interval > 0));
  const sum = (term: (bucket: Bucket) => number): number => scaled.reduce((total, bucket) => total + term(bucket), 0);
  return scaled.length === 0
    ? 1
    : Math.round(sum(({ bytes, interval }) => bytes * interval) / sum(({ bytes }) => bytes));
}

function namesThatRan(scripts: MergedScript[]): Set<string> {
  const ran = scripts.flatMap(({ functions }) => functions.filter(({ steps }) => steps.length > 0));
  return new Set(ran.map(({ name }) => name.slice(name.lastIndexOf('.') + 1)));
}
