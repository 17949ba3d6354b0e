// Every stack passes through one callback of Node's, before its formatter, its source maps, `assert`, or the program's
// `Error.prepareStackTrace` sees it.
import type { RewrittenScripts } from '../counting/rewritten-scripts';
import type { Internals } from '../internals';
import { isOurScript } from '../our-scripts';
import { siteAsWritten, siteOfMethod, type StackFrame } from './call-site';
import { isBeingCaptured } from './capture';
import type { LoadFrames } from './load-frames';
import { mendMessage } from './messages';

type Prepare = (global: object, error: object, trace: StackFrame[]) => unknown;

const LOADER = 'node:internal/modules/cjs/loader';

/** Returns false on a Node that has no such callback. */
export function disguiseStacks(scripts: RewrittenScripts, frames: LoadFrames, internals: Internals): boolean {
  const { prepareStackTraceCallback: prepare } = internals.require<{ prepareStackTraceCallback?: Prepare }>(
    'internal/errors',
  );
  const { setPrepareStackTraceCallback: install } = internals.binding<{
    setPrepareStackTraceCallback?: (callback: Prepare) => void;
  }>('errors');
  if (!prepare || !install) return false;
  install(function passOnStack(global, error, trace) {
    dropOurFrames(trace, frames);
    if (isBeingCaptured(error)) return trace;
    for (let at = 0; at < trace.length; at++) trace[at] = siteAsWritten(trace[at] as StackFrame, scripts);
    mendMessage(error, scripts);
    return prepare(global, error, trace);
  });
  return true;
}

/** In place, as the array belongs to the error's own context. */
function dropOurFrames(trace: StackFrame[], frames: LoadFrames): void {
  const { length } = trace;
  let kept = 0;
  let below: StackFrame[] | undefined;
  let keptAbove = 0;
  for (let at = 0; at < length; at++) {
    const site = trace[at] as StackFrame;
    if (!isOurs(site)) trace[kept++] = isNodesCompile(site, trace[at + 1]) ? named(site, trace[at + 1]) : site;
    else if (!below && isNodesCompile(trace[kept - 1], site)) {
      // Above the wrapper are Node's `_compile` and the module's top level.
      below = frames.below(trace[kept - 2]?.getFileName() ?? '');
      keptAbove = kept;
    }
  }
  for (; kept < length && below?.[kept - keptAbove]; kept++) trace[kept] = below[kept - keptAbove] as StackFrame;
  trace.length = kept;
}

function isOurs(site: StackFrame): boolean {
  return isOurScript(site.getFileName() ?? '');
}

/** `caller` is missing where the stack was cut. */
function isNodesCompile(site: StackFrame | undefined, caller: StackFrame | undefined): boolean {
  return site?.getFileName() === LOADER && site.getTypeName() === 'Module' && (!caller || isOurs(caller));
}

/** From Node 22 on `_compile` has no name but that of the method, and the method is now our wrapper. */
function named(site: StackFrame, wrapper: StackFrame | undefined): StackFrame {
  const name = wrapper ? wrapper.getMethodName() : '_compile';
  return name && !site.getFunctionName() && !site.getMethodName() ? siteOfMethod(site, name) : site;
}
