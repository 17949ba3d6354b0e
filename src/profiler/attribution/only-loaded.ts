// Detects a script that only exports functions, so that running it does no work.
import { isFunction } from '../syntax';
import type { Script } from './bodies';
import { nameOf } from './counts';
import { scriptName } from './placement/origin';

const EXPORTS = /^\s*export\b|\bmodule\.exports\b|\bexports\.[\w$]+\s*=/m;
/** A module may fill a table as it loads. A loop with more iterations than this counts as real work. */
const FEW_TURNS = 1000;

/**
 * Whether `file` has exports and functions, and no named function of its own ran. A callback at the top level does not
 * count, nor does a helper that a compiler has added.
 */
export function isOnlyLoaded(file: string, scripts: Script[]): boolean {
  const own = scripts.filter(({ script }) => script.functions.length > 0 && scriptName(script.url) === file);
  return (
    own.length > 0 &&
    own.every(({ script, origin, flows }) => {
      const isWritten = (offset: number): boolean => origin?.placeOf(offset) !== undefined;
      const hasIdle = script.functions.some(({ start, steps }) => steps.length === 0 && isWritten(start));
      const hasWorked = flows.some(({ unit: { node, start }, evaluations }) => {
        if (isFunction(node)) return isWritten(start) && nameOf(node) !== '(anonymous)';
        return evaluations.some(({ turns = 0 }) => turns > FEW_TURNS);
      });
      return EXPORTS.test(origin?.file.text ?? '') && hasIdle && !hasWorked;
    })
  );
}
