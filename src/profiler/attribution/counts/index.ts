// How often each expression of a script ran.
import type { Program } from 'acorn';
import type { MergedScript } from '../merge';
import { followFlow, type FunctionCounts } from './flow';
import { parseWhatRan } from './parse-ran';
import { withoutSkipped } from './skipped';
import { fromCounters } from './sources';
import { findUnits } from './units';
import { markUnwound } from './unwinding';

export type { Evaluation, FunctionCounts, Lengths } from './flow';
export { headOf, nameOf, TOP_LEVEL, unitFinder, type Unit } from './units';

export interface CountOptions {
  /** The text that V8 ran under coverage, where it is known. */
  textOf: (script: MergedScript) => string | undefined;
  unreadable: (script: MergedScript, error: Error) => void;
}

export interface CountedScript {
  script: MergedScript;
  /** All offsets are into this text. */
  text: string | undefined;
  /** Missing where the text is unknown or cannot be parsed. */
  program: Program | undefined;
  /** One for each function that ran. */
  flows: FunctionCounts[];
  /** From an offset that V8 has logged to the same place in `text`. */
  asWritten: (offset: number) => number;
}

export function countScripts(scripts: MergedScript[], options: CountOptions): CountedScript[] {
  const counted = scripts.map((script) => countScript(script, options));
  markUnwound(counted.flatMap(({ flows }) => flows));
  return counted.map((one) => ({ ...one, flows: withoutSkipped(one.flows, one.script) }));
}

function countScript(script: MergedScript, { textOf, unreadable }: CountOptions): CountedScript {
  const { counters, functions } = script;
  const text = functions.length > 0 ? (counters?.text.original() ?? textOf(script)) : undefined;
  const asWritten = (offset: number): number => counters?.text.insertions.offsetAsWritten(offset) ?? offset;
  const uncounted: CountedScript = { script, text, program: undefined, flows: [], asWritten };
  if (text === undefined) return uncounted;
  try {
    const program = parseWhatRan(text, functions);
    const source = counters && fromCounters(counters);
    return { ...uncounted, program, flows: findUnits(program, functions).map((unit) => followFlow(unit, source)) };
  } catch (error) {
    unreadable(script, error as Error);
    return uncounted;
  }
}
