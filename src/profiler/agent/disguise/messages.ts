// V8 quotes code in some messages: a function's text, or an expression that it prints from its syntax tree.
import { types } from 'node:util';
import { MARK, RUNTIME, withoutInsertions } from '../counting/insertions';
import type { RewrittenScripts } from '../counting/rewritten-scripts';
import type { Internals } from '../internals';
import { defineProperty, getOwnPropertyDescriptor, indexOf, slice } from '../intrinsics';
import { wrapMethod } from '../wrap-method';

const { isNativeError } = types;

/** How V8 prints the start of `(void cells[0]++ || operand)`, and what stands between the counter and the operand. */
const COUNTER = `((void (${RUNTIME}`;
const COUNTER_END = ']++)) || ';
/** See `probeChange` and `probeExternal`. */
const PROBE = `${RUNTIME}[("`;
const PROBE_MIDDLE = '" || "';
const PROBE_END = '")]';
const ARGUMENTS = '(...)';

/** V8 quotes a longer function by its first `QUOTED` characters, `OMITTED`, and its last two. */
const LONGEST_QUOTE = 128;
const QUOTED = 111;
const OMITTED = '...<omitted>...';

/** Takes the counters out of an error's message. It runs none of the program's code, whatever `error` is. */
export function mendMessage(error: unknown, scripts: RewrittenScripts): void {
  if (!isNativeError(error)) return;
  const message: unknown = getOwnPropertyDescriptor(error, 'message')?.value;
  const value = typeof message === 'string' ? messageAsWritten(message, scripts) : message;
  if (value !== message) defineProperty(error, 'message', { __proto__: null, value } as PropertyDescriptor);
}

/** For "… could not be cloned", which quotes a function. The message of a `DOMException` is a getter. */
export function disguiseDomExceptions(scripts: RewrittenScripts, internals: Internals): void {
  const prototype = internals.binding<{ DOMException?: { prototype: object } }>('messaging').DOMException?.prototype;
  const holder = { ...(prototype && getOwnPropertyDescriptor(prototype, 'message')) };
  wrapMethod(holder, 'get', (proceed, args) => messageAsWritten(proceed(args) as string, scripts));
  if (prototype && holder.get) defineProperty(prototype, 'message', holder);
}

function messageAsWritten(message: string, scripts: RewrittenScripts): string {
  if (indexOf(message, RUNTIME) < 0 && indexOf(message, MARK) < 0) return message;
  return withoutProbes(withoutCounters(withoutInsertions(withWholeQuote(message, scripts))));
}

/** Counters may have pushed a function past the length that V8 quotes whole. */
function withWholeQuote(message: string, scripts: RewrittenScripts): string {
  const cut = indexOf(message, OMITTED);
  const text = cut < QUOTED ? undefined : scripts.functionStartingWith(slice(message, cut - QUOTED, cut));
  if (text === undefined) return message;
  const quote = text.length > LONGEST_QUOTE ? slice(text, 0, QUOTED) + OMITTED + slice(text, text.length - 2) : text;
  return slice(message, 0, cut - QUOTED) + quote + slice(message, cut + OMITTED.length + 2);
}

function withoutCounters(message: string): string {
  const start = indexOf(message, COUNTER);
  const middle = start < 0 ? -1 : indexOf(message, COUNTER_END, start);
  if (middle < 0) return message;
  const operand = middle + COUNTER_END.length;
  const end = closingBracket(message, operand);
  return withoutCounters(slice(message, 0, start) + slice(message, operand, end) + slice(message, end + 1));
}

function withoutProbes(message: string): string {
  const start = indexOf(message, PROBE);
  const end = start < 0 ? -1 : indexOf(message, PROBE_END, start);
  if (end < 0) return message;
  const printed = slice(message, indexOf(message, PROBE_MIDDLE, start) + PROBE_MIDDLE.length, end);
  const rest = slice(message, end + PROBE_END.length);
  // In "… is not iterable", V8 prints calls without their brackets.
  const text =
    indexOf(rest, ARGUMENTS) === 0 ? printed + slice(rest, ARGUMENTS.length) : without(printed, ARGUMENTS) + rest;
  return withoutProbes(slice(message, 0, start) + text);
}

function without(text: string, part: string): string {
  const at = indexOf(text, part);
  return at < 0 ? text : slice(text, 0, at) + without(slice(text, at + part.length), part);
}

function closingBracket(text: string, from: number): number {
  let isInString = false;
  for (let at = from, depth = 0; at < text.length; at++) {
    if (text[at] === '"') isInString = !isInString;
    else if (!isInString && text[at] === '(') depth++;
    else if (!isInString && text[at] === ')' && depth-- === 0) return at;
  }
  return text.length;
}
