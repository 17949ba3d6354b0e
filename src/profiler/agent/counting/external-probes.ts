// The probes around a call that may ask for memory outside the heap. Each returns the value that it is given.
import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { getOwnPropertyDescriptor } from '../intrinsics';
import { EXTERNAL_CELLS, EXTERNAL_UNIT } from './table';

/** V8 keeps the elements of a typed array up to this size in the heap, where they are sampled. */
const MOST_IN_HEAP = 64;

const { isAnyArrayBuffer, isSharedArrayBuffer } = types;
const { isArray } = Array;
const { getPrototypeOf } = Reflect;
const TYPED = getPrototypeOf(Uint8Array.prototype)!;
const tagOf = getter<string | undefined>(TYPED, Symbol.toStringTag);
const viewLength = getter<number>(TYPED, 'byteLength');
const viewMemory = getter<object>(TYPED, 'buffer');
const bufferLength = getter<number>(ArrayBuffer.prototype, 'byteLength');
const sharedLength = getter<number>(SharedArrayBuffer.prototype, 'byteLength');
const BUFFER: unknown = Buffer.prototype;

/** Remembering takes about as long as allocating less than this. */
const LEAST_REMEMBERED = 4096;
/** Smaller Buffers are cut from a pool, so their memory does not tell them apart. */
const LEAST_UNPOOLED = Buffer.poolSize >>> 1;
/** The memory that has been charged, so that none is charged twice. */
const known = new WeakSet<object>();
const [isKnown, remember] = [known.has.bind(known), known.add.bind(known)];

/** Since the current call began: the size of the last memory that was charged, or Infinity if the call makes a view. */
let charged = 0;

/** Around a call's last argument, or before a call that has none. */
export function begin(argument?: unknown): unknown {
  charged = 0;
  return argument;
}

/** The same for a call that makes a view if it is given an ArrayBuffer. */
export function beginFrom(source: unknown): unknown {
  charged = isObject(source) && tagOf(source) === undefined && isAnyArrayBuffer(source) ? Infinity : 0;
  return source;
}

export function buffer(cells: Int32Array, first: number, _begun: unknown, value: unknown): unknown {
  return charge(cells, first, value, sizeOf(value, 0), charged);
}

export function typed(cells: Int32Array, first: number, _begun: unknown, value: unknown): unknown {
  return charge(cells, first, value, sizeOf(value, MOST_IN_HEAP), charged);
}

/** For a function that is known by its name alone, and may return the same value each time. */
export function returned(cells: Int32Array, first: number, _begun: unknown, value: unknown): unknown {
  const bytes = sizeOf(value, 0);
  if (bytes === 0 || isKnown(value as object)) return value;
  charge(cells, first, value, bytes, charged);
  remember(value as object);
  return value;
}

/** A copy fills its memory. A Buffer's slice is a view, also where it does. */
export function copied(cells: Int32Array, first: number, value: unknown): unknown {
  const bytes = sizeOf(value, MOST_IN_HEAP);
  return bytes > 0 && fillsItsMemory(value as object, bytes) ? charge(cells, first, value, bytes, 0) : value;
}

export function sliced(cells: Int32Array, first: number, value: unknown): unknown {
  if (!isObject(value) || (tagOf(value) !== undefined && getPrototypeOf(value) === BUFFER)) return value;
  return copied(cells, first, value);
}

/** A callee that has probes of its own has already been charged for what it returns. */
function charge(cells: Int32Array, first: number, value: unknown, bytes: number, inCallee: number): unknown {
  if (bytes <= inCallee) return value;
  if (bytes >= LEAST_UNPOOLED || (bytes >= LEAST_REMEMBERED && fillsItsMemory(value as object, bytes))) {
    if (isKnown(memoryOf(value as object))) return value;
    remember(memoryOf(value as object));
  }
  const rest = bytes % EXTERNAL_UNIT;
  cells[first + EXTERNAL_CELLS.units]! += (bytes - rest) / EXTERNAL_UNIT;
  cells[first + EXTERNAL_CELLS.bytes]! += rest;
  charged = bytes;
  return value;
}

function fillsItsMemory(value: object, bytes: number): boolean {
  return sizeOf(memoryOf(value), 0) === bytes;
}

function memoryOf(value: object): object {
  return tagOf(value) === undefined ? value : viewMemory(value);
}

/** 0 for a typed array of up to `inHeap` bytes, and for what holds no such memory. */
function sizeOf(value: unknown, inHeap: number): number {
  if (!isObject(value)) return 0;
  if (tagOf(value) !== undefined) return viewLength(value) > inHeap ? viewLength(value) : 0;
  if (!isAnyArrayBuffer(value)) return 0;
  return isSharedArrayBuffer(value) ? sharedLength(value) : bufferLength(value);
}

/** Arrays are the commonest results, and asking Node about a value is slow. `isArray` throws for a revoked proxy. */
function isObject(value: unknown): value is object {
  try {
    return typeof value === 'object' && value !== null && !isArray(value);
  } catch {
    return false;
  }
}

/** As it was before the program ran, and whatever a subclass overrides. */
function getter<Value>(owner: object, name: PropertyKey): (receiver: object) => Value {
  return Function.prototype.call.bind(getOwnPropertyDescriptor(owner, name)!.get!) as (receiver: object) => Value;
}
