/** Levels of syntax inside one another. The parser's stack holds this many of every kind. */
export const MAX_DEPTH = 500;

export class TooDeepError extends Error {}

export function isTooDeep(error: unknown): boolean {
  return error instanceof TooDeepError || (error instanceof RangeError && /call stack/.test(error.message));
}
