import type { AnyNode } from 'acorn';
import { packageOf } from '../../report/paths';
import type { Row } from '../../report/rows';
import { readIfThere } from '../../system/disk';
import type { Bucket, Frame, FunctionCoverage, ScriptDetails } from '../agent/protocol';
import { followFlow } from '../attribution/counts/flow';
import { Bindings } from '../attribution/model/bindings';
import { ValueOdds } from '../attribution/model/value-odds';
import { Origin, scriptName, type OriginalPosition } from '../attribution/placement/origin';
import { amountOf } from '../attribution/fit';
import { eachChild, isFunction, parseScript } from '../syntax';
import { findUnits, nameOf, unitFinder } from '../attribution/counts/units';
import { isUnderCoverage, readScripts } from './inspector';
import { fitWithoutCounts, type Match } from '../attribution/fit/without-counts';
import type { Recorded } from './record';

interface Script {
  text: string;
  /** Missing where `text` is only the file on disk, which a loader may have rewritten. */
  details?: ScriptDetails;
}

/** The rows of a recorded block. */
export function traceRows({ frames, buckets }: Recorded): Row[] {
  const sampled = frames
    .map((frame, at) => ({ frame, buckets: buckets.filter((bucket) => bucket.frame === at) }))
    .filter((entry) => entry.buckets.length > 0);
  const ids = new Set(sampled.filter(({ frame }) => hasFile(frame)).map(({ frame }) => frame.scriptId));
  const scripts = ids.size > 0 && !isUnderCoverage() ? readScripts(ids) : undefined;
  const readers = new Map<string, ReturnType<typeof frameReader>>();
  return sampled.flatMap(({ frame, buckets: own }) => {
    if (!hasFile(frame)) return wholeFunction(frame, own, frame.url || '(v8)', frame.url === '' ? 1 : frame.line + 1);
    if (!readers.has(frame.scriptId)) {
      const text = scripts ? undefined : readIfThere(scriptName(frame.url));
      readers.set(frame.scriptId, frameReader(frame.url, scripts?.get(frame.scriptId) ?? { text: text ?? '' }));
    }
    return readers.get(frame.scriptId)?.(frame, own) ?? wholeFunction(frame, own, scriptName(frame.url), 1);
  });
}

function hasFile({ url }: Frame): boolean {
  return url !== '' && !url.startsWith('node:');
}

function frameReader(
  url: string,
  { text, details }: Script,
): ((frame: Frame, buckets: Bucket[]) => Row[] | undefined) | undefined {
  let program;
  try {
    program = parseScript(text);
  } catch {
    return undefined;
  }
  const origin = new Origin({ url, length: text.length, details, functions: [], frames: new Map() }, text, {
    sourceMaps: true,
    warn: () => undefined,
  });
  const findUnit = unitFinder(findUnits(program, everyFunction(program)));
  const bindings = new Bindings(program);
  const callees = { calleeAt: () => undefined, flowOf: () => undefined };
  const context = {
    ...callees,
    text,
    bindings,
    odds: new ValueOdds(bindings, callees),
    functionNames: new Set<string>(),
  };
  return (frame, buckets) => {
    const unit = findUnit(frame.name, origin.offsetOf(frame.line, frame.column));
    const head = unit && origin.placeOf(unit.start);
    const isSameText =
      details !== undefined ||
      frame.name === '' ||
      (unit && isFunction(unit.node) && frame.name.endsWith(nameOf(unit.node).replace('(anonymous)', '')));
    if (!unit || !head || !isSameText) return undefined;
    return fitWithoutCounts(followFlow(unit), buckets, context).map((match) => {
      const places = match.sites.map(({ offset }) => origin.placeOf(offset));
      const [place] = places;
      const lineKnown = place !== undefined && places.every((other) => other?.line === place.line);
      return toRow(frame.name || unit.name, lineKnown ? place : head, match, lineKnown);
    });
  };
}

/** Stands in for coverage: as if each function, and each class's fields, had run once. */
export function everyFunction(program: AnyNode): FunctionCoverage[] {
  const once = (name: string, start: number, end: number): FunctionCoverage => ({
    name,
    start,
    end,
    hasBlocks: true,
    steps: [[start, 1]],
  });
  const all = [once('', 0, program.end + 1)];
  const visit = (node: AnyNode): void => {
    if (isFunction(node)) all.push(once('', node.start, node.end));
    if (node.type === 'ClassBody') all.push(once('<instance_members_initializer>', node.start, node.end));
    eachChild(node, visit);
  };
  visit(program);
  return all;
}

function wholeFunction(frame: Frame, buckets: Bucket[], path: string, line: number): Row[] {
  const amount = amountOf(buckets);
  return [
    toRow(
      frame.name || '(anonymous)',
      { file: { path }, line },
      { ...amount, class: undefined, isEvaluation: false },
      false,
    ),
  ];
}

function toRow(
  name: string,
  place: { file: Pick<OriginalPosition['file'], 'path'>; line: number },
  match: Omit<Match, 'sites'>,
  lineKnown: boolean,
): Row {
  const objects = Math.round(match.objects);
  return {
    file: place.file.path,
    line: place.line,
    function: name,
    class: match.class ?? '(unknown)',
    package: packageOf(place.file.path),
    count: match.isEvaluation ? objects : 0,
    exact: true,
    objects,
    bytes: Math.round(match.bytes),
    optimizedAway: false,
    lineKnown,
  };
}
