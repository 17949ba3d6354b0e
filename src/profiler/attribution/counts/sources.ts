// Gives `followFlow` one interface to both sources of counts: our counters and V8's coverage.
import type { AnyNode } from 'acorn';
import { EXTERNAL_CELLS, EXTERNAL_UNIT, LENGTH_CELLS, LONGEST, type Cells } from '../../agent/counting/table';
import type { FunctionCoverage } from '../../agent/protocol';
import type { Counters } from '../../counters/read-back';
import { isCompound, isLoop, parentOf } from '../../syntax';
import { lastAtMost } from '../line-index';
import type { Evaluation } from './flow';

/** Each answer is undefined where there is no counter. */
export interface CountSource {
  /** Times a branch of a statement, of `?:` or of a logical operator was entered. */
  branch(node: AnyNode): number | undefined;
  /** The same for a default value, the right side of `||=` and its like, and an optional call's first argument. */
  operand(node: AnyNode): number | undefined;
  /** Times the code after a statement of a list was reached. */
  after(statement: AnyNode, hasNext: boolean): Continuation | undefined;
  /** The same for an `await` or a `yield`. `hasNext` is that of its statement, and false inside any branch. */
  resumed(node: AnyNode, hasNext: boolean): Continuation | undefined;
  /** What was measured at a call. */
  probes(call: AnyNode): Pick<Evaluation, 'lengths' | 'changed' | 'externalBytes'> | undefined;
}

export interface Continuation {
  count: number;
  /** False where `count` is only an upper bound. */
  isReliable: boolean;
}

/**
 * V8's counters at the start of a branch are reliable. Those after a statement are not: their range stops at the next
 * branch, and two at one offset are merged to the larger.
 */
export function fromCoverage({ steps }: FunctionCoverage): CountSource {
  let total = 0;
  const totals = steps.map(([, change]) => (total += change));
  const offsets = steps.map(([offset]) => offset);
  const at = (offset: number): number => totals[lastAtMost(offsets, offset)] ?? 0;
  return {
    branch: ({ start }) => at(start),
    operand: () => undefined,
    after: (statement, hasNext) =>
      hasNext && isCompound(statement)
        ? { count: at(statement.end), isReliable: hasOwnCounterAfter(statement) }
        : undefined,
    resumed: (node, hasNext) => (hasNext ? reliable(at(afterSemicolon(node))) : undefined),
    probes: () => undefined,
  };
}

/** Where V8 starts the range that follows an `await` or a `yield`. */
function afterSemicolon(node: AnyNode): number {
  const { end } = node;
  let outer = parentOf(node);
  while (outer?.end === end) outer = parentOf(outer);
  return outer?.end === end + 1 && /(Statement|Declaration)$/.test(outer.type) ? outer.end : end;
}

function reliable(count: number | undefined): Continuation | undefined {
  return count === undefined ? undefined : { count, isReliable: true };
}

function hasOwnCounterAfter(statement: AnyNode): boolean {
  if (statement.type === 'IfStatement') return hasOwnCounterAfter(statement.alternate ?? statement.consequent);
  if (statement.type === 'DoWhileStatement' || statement.type === 'LabeledStatement') return false;
  return !isLoop(statement) || statement.body.type === 'BlockStatement';
}

/** If `before` is given, its values are subtracted from the probes' sums, so that they cover only the time since. */
export function fromCounters({ text: { table }, cells }: Counters, before?: Counters): CountSource {
  const reader = (list: Cells, less?: number[]): ((offset: number, part?: number) => number | undefined) => {
    const byOffset = new Map(list);
    return (offset, part = 0) => {
      const cell = byOffset.get(offset);
      return cell === undefined ? undefined : (cells[cell + part] ?? 0) - (less?.[cell + part] ?? 0);
    };
  };
  const [branchAt, continuationAt] = [reader(table.branches), reader(table.continuations)];
  const resumptionAt = reader(table.resumptions);
  const [lengthAt, changesAt] = [reader(table.lengths, before?.cells), reader(table.changes, before?.cells)];
  const [extremeAt, externalAt] = [reader(table.lengths), reader(table.externals, before?.cells)];
  return {
    branch: ({ start }) => branchAt(start),
    operand: ({ start }) => branchAt(start),
    after: ({ end }) => reliable(continuationAt(end)),
    resumed: ({ start }) => reliable(resumptionAt(start)),
    probes: ({ end }) => {
      const units = externalAt(end, EXTERNAL_CELLS.units);
      if (units !== undefined)
        return { externalBytes: units * EXTERNAL_UNIT + (externalAt(end, EXTERNAL_CELLS.bytes) ?? 0) };
      const changed = changesAt(end);
      if (changed !== undefined) return { changed };
      const times = lengthAt(end, LENGTH_CELLS.times);
      if (!times) return undefined;
      const [least = 0, most = 0] = [LENGTH_CELLS.least, LENGTH_CELLS.most].map((part) => extremeAt(end, part));
      return { lengths: { mean: (lengthAt(end, LENGTH_CELLS.sum) ?? 0) / times, least: LONGEST - least, most } };
    },
  };
}
