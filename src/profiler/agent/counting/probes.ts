// What the calls do that the rewriter inserts. Each returns the value that it is given.
import { types } from 'node:util';
import { LENGTH_CELLS, LONGEST } from './table';

const { times, sum, most, least } = LENGTH_CELLS;
const { isArray } = Array;
const { isProxy } = types;

/** The result of a `replace`, on its way to the next one of the same chain. */
let held: unknown;

/** Its second argument is a counter, which runs after the `await` or `yield` that gives the first. */
export function resumed(value: unknown): unknown {
  return value;
}

export function length(cells: Int32Array, first: number, value: unknown): unknown {
  if (typeof value !== 'number' || !(value >= 0 && value <= LONGEST)) return value;
  cells[first + times]!++;
  cells[first + sum]! += value;
  if (value > cells[first + most]!) cells[first + most] = value;
  if (LONGEST - value > cells[first + least]!) cells[first + least] = LONGEST - value;
  return value;
}

export function textLength(cells: Int32Array, first: number, value: unknown): unknown {
  if (typeof value === 'string') length(cells, first, value.length);
  return value;
}

/** A proxy would notice that its length is read. */
export function arrayLength(cells: Int32Array, first: number, value: unknown): unknown {
  if (!isProxy(value) && isArray(value)) length(cells, first, value.length);
  return value;
}

export function changed(cells: Int32Array, cell: number, before: unknown, after: unknown, isFollowed?: true): unknown {
  if (before !== after) cells[cell]!++;
  held = isFollowed && typeof after === 'string' ? after : undefined;
  return after;
}

/** If an argument has run another chain in between, nothing is held and the call counts as a change. */
export function changedAgain(cells: Int32Array, cell: number, after: unknown, isFollowed?: true): unknown {
  return changed(cells, cell, held, after, isFollowed);
}
