import { getOwnPropertyDescriptor } from '../intrinsics';
import type { StackFrame } from './call-site';

const MainError = Error;
// eslint-disable-next-line @typescript-eslint/unbound-method
const { captureStackTrace } = Error;
let holder: { stack?: StackFrame[] | string } | undefined;

/** Whether a stack is one that `captureSites` waits for, and is to be left as call sites. */
export function isBeingCaptured(error: object): boolean {
  return error === holder;
}

/** The call sites below `callee`, at the positions that V8 ran. There are none while another stack is being formatted. */
export function captureSites(callee: (...args: never[]) => unknown, least = 0): StackFrame[] | undefined {
  const limit = getOwnPropertyDescriptor(MainError, 'stackTraceLimit');
  const isRaised = limit?.writable === true && !((limit.value as number) >= least);
  if (isRaised) MainError.stackTraceLimit = least;
  captureStackTrace((holder = {}), callee);
  if (isRaised) MainError.stackTraceLimit = limit.value as number;
  const { stack } = holder;
  holder = undefined;
  return typeof stack === 'object' ? stack : undefined;
}
