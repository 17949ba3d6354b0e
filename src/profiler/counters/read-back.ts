// Turns the counter values that a thread saved into scripts with counts, at positions in the original text.
import { tableOf, textOf } from '../agent/counting/entry';
import { Insertions, withoutInsertions } from '../agent/counting/insertions';
import { LENGTH_CELLS, type Table } from '../agent/counting/table';
import type { FunctionCoverage, RecordedScript, Recording, SavedRecording } from '../agent/protocol';

/** One rewritten script. It is decoded on demand, as most are never needed. */
export class CountedText {
  readonly table: Table;
  private index: Insertions | undefined;

  constructor(
    readonly key: string,
    private readonly entry: Buffer,
  ) {
    this.table = tableOf(entry);
  }

  get insertions(): Insertions {
    return (this.index ??= new Insertions(textOf(this.entry)));
  }

  original(): string {
    return withoutInsertions(this.insertions.text);
  }
}

export interface Counters {
  text: CountedText;
  cells: number[];
}

export interface Counts {
  functions: FunctionCoverage[];
  /** Missing where the counts are V8's coverage. */
  counters?: Counters | undefined;
}

export interface ReadScript extends Omit<RecordedScript, 'skipped'>, Counts {
  /** The counts at the last restart. */
  before?: Counts | undefined;
  /** Known for a script with counters, as `Date.now()`. */
  loadedAt?: number | undefined;
}

export interface ReadRecording extends Recording {
  scripts: ReadScript[];
}

export function readBack({ counted, ...recording }: SavedRecording, find: (key: string) => CountedText): ReadRecording {
  const scripts = counted.map(({ id, url, key, loadedAt, cells, skipped }) => {
    const text = find(key);
    const before = skipped && countsOf({ text, cells: skipped });
    return { id, url, loadedAt, length: text.table.functions[0]?.[2] ?? 0, ...countsOf({ text, cells }), before };
  });
  const covered = recording.scripts.map(({ skipped, ...script }) => ({
    ...script,
    before: skipped && { functions: skipped },
  }));
  const texts = new Map(scripts.map(({ id, counters }) => [id, counters.text]));
  const frames = recording.frames.map((frame) => {
    const insertions = frame.column > 0 ? texts.get(frame.scriptId)?.insertions : undefined;
    return insertions ? { ...frame, column: insertions.columnAsWritten(frame.line, frame.column) } : frame;
  });
  return { ...recording, frames, scripts: [...covered, ...scripts] };
}

/** The counters of two threads that ran the same text. */
export function addCounters({ text, cells: first }: Counters, { cells: second }: Counters): Counters {
  const extremes = new Set(text.table.lengths.flatMap(([, at]) => [at + LENGTH_CELLS.most, at + LENGTH_CELLS.least]));
  const add = (value: number, at: number): number =>
    extremes.has(at) ? Math.max(value, second[at] ?? 0) : value + (second[at] ?? 0);
  return { text, cells: first.map(add) };
}

/** With the calls of each function, in the form that V8's coverage has for them. */
function countsOf(counters: Counters): Counts & { counters: Counters } {
  const functions = counters.text.table.functions.map(([name, start, end, cell]): FunctionCoverage => {
    const calls = counters.cells[cell] ?? 0;
    return { name, start, end, hasBlocks: true, steps: calls > 0 ? [[start, calls]] : [] };
  });
  return { functions, counters };
}
