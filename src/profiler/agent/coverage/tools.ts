// Runs on the program's thread, and tells the watcher what a coverage tool does there.
import { Session, type Profiler } from 'node:inspector';
import path from 'node:path';
import v8 from 'node:v8';
import type { RewrittenScripts } from '../counting/rewritten-scripts';
import type { Internals } from '../internals';
import type { Ask } from '../questions';
import { TRACE_SESSION } from '../traces';
import { wrapMethod } from '../wrap-method';

type Callback = (error: Error | null, answer?: Profiler.TakePreciseCoverageReturnType) => void;

/** Where Node writes coverage for c8 or its own test runner: '' if that is not known yet, undefined if it does not. */
export function toolFolder(): string | undefined {
  const folder = process.env.NODE_V8_COVERAGE;
  if (folder) return path.resolve(folder);
  return process.execArgv.includes('--experimental-test-coverage') ? '' : undefined;
}

export function followTools(ask: Ask, scripts: RewrittenScripts, internals: Internals | undefined): void {
  if (toolFolder() === undefined) return followSessions(ask, scripts);
  // Node's test runner takes the coverage, reads it and removes the folder in one go.
  if (internals) followWrites(internals.binding('profiler'), ask);
}

function followWrites(profiler: object, ask: Ask): void {
  const takenAtOnce = v8.takeCoverage;
  wrapMethod(profiler, 'takeCoverage', () => {
    takenAtOnce();
    ask('toolWrote', toolFolder() ?? '');
  });
}

function followSessions(ask: Ask, scripts: RewrittenScripts): void {
  let tool: unknown;
  const stop = (proceed: () => unknown): unknown => {
    tool = undefined;
    ask('toolStops');
    const result = proceed();
    ask('toolHasStopped');
    return result;
  };
  wrapMethod(Session.prototype, 'disconnect', (proceed, args, session) =>
    session === tool ? stop(() => proceed(args)) : proceed(args),
  );
  wrapMethod(Session.prototype, 'post', (proceed, args, session) => {
    const [method] = args;
    if (method === 'Profiler.startPreciseCoverage' && !(TRACE_SESSION in (session as object))) {
      tool = session;
      ask('toolStarts');
    }
    if (session !== tool) return proceed(args);
    if (method === 'Profiler.stopPreciseCoverage' || method === 'Profiler.disable') return stop(() => proceed(args));
    if (method !== 'Profiler.takePreciseCoverage') return proceed(args);
    const callback = args.find((argument) => typeof argument === 'function') as Callback | undefined;
    const relay: Callback = (error, answer) => {
      if (answer) ask('toolTook', answer.result);
      for (const script of answer?.result ?? []) moveBack(script, scripts);
      callback?.(error, answer);
    };
    return proceed([method, relay]);
  });
}

/** For a script that was loaded before the tool started. */
function moveBack({ url, functions }: Profiler.ScriptCoverage, scripts: RewrittenScripts): void {
  const insertions = scripts.latest(url);
  if (!insertions) return;
  for (const range of functions.flatMap(({ ranges }) => ranges)) {
    range.startOffset = insertions.offsetAsWritten(range.startOffset);
    range.endOffset = insertions.offsetAsWritten(range.endOffset);
  }
}
