// Reads what `--trace-deopt-verbose` writes.
import { fileLines } from './file-chunks';

/** Line and column start at 1, in the text that V8 ran. */
export interface LoggedDeopt {
  url: string;
  line: number;
  column: number;
  times: number;
  reason: string;
}

/** Learning the types at a place costs a deoptimization or two in any program. */
const LEAST_TIMES = 3;
/** A checkpoint's deoptimizations are lazy ones, and so is every other that the code at a place did not cause. */
const BAILOUT = /^\[bailout \(kind: deopt-eager, reason: (.*?)\): begin/;
const POSITION = /;;; deoptimize at <(.*?):(\d+):(\d+)>/;
const WARM_UP = /insufficient type feedback|on stack replacement|OSR/i;

/** The places that one process deoptimized at again and again, each with its commonest reason. */
export function readDeopts(logs: string[]): LoggedDeopt[] {
  return logs.flatMap((log) => {
    const places = new Map<string, Omit<LoggedDeopt, 'times' | 'reason'> & { reasons: string[] }>();
    let reason: string | undefined;
    for (const text of fileLines(log)) {
      const [key, url = '', line, column] = (reason !== undefined && POSITION.exec(text)) || [];
      if (key !== undefined && reason !== undefined && !WARM_UP.test(reason)) {
        const place = places.get(key) ?? { url, line: Number(line), column: Number(column), reasons: [] };
        places.set(key, place);
        place.reasons.push(reason);
      }
      if (key !== undefined || text.startsWith('[')) reason = BAILOUT.exec(text)?.[1];
    }
    return [...places.values()]
      .filter(({ reasons }) => reasons.length >= LEAST_TIMES)
      .map(({ reasons, ...place }) => ({ ...place, times: reasons.length, reason: commonest(reasons) }));
  });
}

function commonest(reasons: string[]): string {
  const times = (reason: string): number => reasons.filter((other) => other === reason).length;
  return [...new Set(reasons)].reduce((best, reason) => (times(reason) > times(best) ? reason : best));
}
