// Reads what `--log-deopt` writes. The position of a deoptimization follows it with `--trace-deopt-verbose`, and is
// otherwise found in what `--print-opt-code` wrote earlier.
import { fileLines } from './file-chunks';
import { END_OF_SOURCE, INLINE, SOURCE } from './inlining-log';

/** In the text that V8 ran. Line and column start at 1, and `label` is that of a `LoggedFunction`. */
type Position = { url: string; line: number; column: number } | { label: string; offset: number };

export interface LoggedDeopt {
  position: Position;
  times: number;
  reason: string;
}

/** Learning the types at a place costs a deoptimization or two in any program. */
const LEAST_TIMES = 3;
/** A checkpoint's deoptimizations are lazy ones, and so is every other that the code at a place did not cause. */
const BAILOUT = /^\[bailout \(kind: deopt-eager, reason: (.*?)\): begin.*, opt id (\d+), .*deopt exit (\d+),/;
const POSITION = /;;; deoptimize at <(.*?):(\d+):(\d+)>/;
const WARM_UP = /insufficient type feedback|on stack replacement|OSR/i;
const CODE_START = /^optimization_id = (\d+)$/;
/**
 * The instruction of each exit has these two comments, in hexadecimal. The table of relocations has the same numbers,
 * but in decimal or hexadecimal by what was printed before.
 */
const EXIT_COMMENT = /;; debug: deopt position, (script offset|inlining id) '([\da-f]+)'$/;

/** The places that one process deoptimized at again and again, each with its commonest reason. */
export function readDeopts(logs: string[]): LoggedDeopt[] {
  return logs.flatMap((log) => {
    const places = new Map<string, { position: Position; reasons: string[] }>();
    for (const { position, reason } of bailoutsIn(fileLines(log))) {
      if (WARM_UP.test(reason)) continue;
      const key = JSON.stringify(position);
      const place = places.get(key) ?? { position, reasons: [] };
      places.set(key, place);
      place.reasons.push(reason);
    }
    return [...places.values()]
      .filter(({ reasons }) => reasons.length >= LEAST_TIMES)
      .map(({ position, reasons }) => ({ position, times: reasons.length, reason: commonest(reasons) }));
  });
}

function* bailoutsIn(lines: Iterable<string>): Generator<{ position: Position; reason: string }> {
  const exits = new Exits();
  let unplaced: string | undefined;
  for (const text of lines) {
    exits.read(text);
    const [, url, line, column] = (unplaced !== undefined && POSITION.exec(text)) || [];
    if (url !== undefined && unplaced !== undefined)
      yield { position: { url, line: Number(line), column: Number(column) }, reason: unplaced };
    if (url === undefined && !text.startsWith('[')) continue;
    const [, reason, id = '', exit] = BAILOUT.exec(text) ?? [];
    const position = exits.positionOf(id, Number(exit));
    if (position && reason !== undefined) yield { position, reason };
    unplaced = position ? undefined : reason;
  }
}

interface Code {
  /** The labels of the functions in it, by their number in the log. The compiled function is -1. */
  sources: Map<number, string>;
  /** The same, by V8's number for each inlined call. */
  inlined: Map<number, string | undefined>;
  /** For each exit, its offset, and the inlined call that it is in or -1. */
  offsets: number[];
  calls: number[];
}

/** Where the exits of each piece of optimized code stand in the source. */
class Exits {
  private readonly byId = new Map<string, Code>();
  private current: Code | undefined;
  private inSource = false;

  read(line: string): void {
    if (this.inSource) {
      this.inSource = line !== END_OF_SOURCE;
      return;
    }
    const [, entry, value = ''] = EXIT_COMMENT.exec(line) ?? [];
    if (entry !== undefined) {
      const list = entry === 'script offset' ? this.current?.offsets : this.current?.calls;
      list?.push(Number.parseInt(value, 16) | 0);
      return;
    }
    const [, label, id = '', number] = SOURCE.exec(line) ?? [];
    if (label !== undefined) {
      this.inSource = true;
      if (number === '-1') this.byId.set(id, { sources: new Map(), inlined: new Map(), offsets: [], calls: [] });
      this.byId.get(id)?.sources.set(Number(number), label);
      return;
    }
    const [, owner = '', source, call] = INLINE.exec(line) ?? [];
    const code = this.byId.get(owner);
    code?.inlined.set(Number(call), code.sources.get(Number(source)));
    const [, started] = CODE_START.exec(line) ?? [];
    if (started !== undefined) this.current = this.byId.get(started);
  }

  positionOf(id: string, exit: number): Position | undefined {
    const code = this.byId.get(id);
    const [offset = -1, call = -1] = [code?.offsets[exit], code?.calls[exit]];
    const label = call < 0 ? code?.sources.get(-1) : code?.inlined.get(call);
    return label === undefined || offset < 0 ? undefined : { label, offset };
  }
}

function commonest(reasons: string[]): string {
  const times = (reason: string): number => reasons.filter((other) => other === reason).length;
  return [...new Set(reasons)].reduce((best, reason) => (times(reason) > times(best) ? reason : best));
}
