/** The deepest nesting that is analysed. The parser's stack is large enough for this depth of any syntax. */
export const MAX_DEPTH = 500;

export class TooDeepError extends Error {}

export function isTooDeep(error: unknown): boolean {
  return error instanceof TooDeepError || (error instanceof RangeError && /call stack/.test(error.message));
}
