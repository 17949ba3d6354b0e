// Builds copies from the inlining that V8 logged.
import { calleeOf, isCall, lastName, shortName } from '../../syntax';
import type { Compilation, LoggedFunction } from '../../inlining-log';
import type { Body } from '../bodies';
import { ODDS } from '../model/odds';
import { callAt, takesCallback } from './call-sites';
import { inline, type Copy } from './copy';

/** Adds the calls of one compilation below `host`. `bodyOf` gives nothing for a function of the profiler's own. */
export function addLogged(
  host: Copy,
  { calls, isReplaced }: Compilation,
  bodyOf: (logged: LoggedFunction) => Body | undefined,
): void {
  const copies: (Copy | undefined)[] = [];
  for (const { callee, parent: at, offset } of calls) {
    const parent = at < 0 ? host : copies[at];
    const body = parent && bodyOf(callee);
    if (!body) {
      copies.push(undefined);
      continue;
    }
    const { code, script } = parent.body;
    const call = code && callAt(script.asWritten(offset), code.flow);
    const isCallback = isCall(call) && takesCallback(call) && shortName(body.name) !== lastName(calleeOf(call));
    copies.push(inline(parent, { body, call, isCallback }, isReplaced ? ODDS.inlining.inEarlierCode : 1));
  }
}
