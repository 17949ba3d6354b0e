import type { Runtime } from 'node:inspector';
import { pathToFileURL } from 'node:url';
import { pathOfUrl } from '../../../system/paths';
import type { Recording, SavedCounters, SavedRecording } from '../protocol';
import type { WithCounters } from '../questions';
import type { Thread } from '../threads';
import { headOf, textOf } from './entry';
import { cellsName, type KeyedEntry } from './rewriting';

/** One text of one file, however often the thread has loaded it. */
interface Counted extends Omit<SavedCounters, 'cells'> {
  cells: Int32Array;
  totals: Float64Array;
}

/** From this script of V8's on, a URL means that text, or one without counters. */
interface Load {
  fromScriptId: number;
  counted: Counted | undefined;
}

/** The counters of one thread, which are read from the watcher's without stopping it. */
export class CounterSum {
  private readonly byName = new Map<string, Counted>();
  private readonly loads = new Map<string, Load[]>();
  /** Keeps each script apart from those in V8's cache. */
  private throws = 0;

  constructor(private readonly thread: Thread) {}

  async add(given: string, { key, entry }: KeyedEntry): Promise<WithCounters> {
    const url = plainUrl(given);
    const head = headOf(entry);
    const isTaken = (other: Counted | undefined): boolean => !!other && (other.url !== url || other.key !== key);
    // Two files with the same text each have their own counts.
    let { name } = head;
    while (isTaken(this.byName.get(name))) name = cellsName(name + url);
    const counted = this.byName.get(name) ?? {
      id: name,
      url,
      key,
      loadedAt: Date.now(),
      cells: new Int32Array(new SharedArrayBuffer(head.cells * Int32Array.BYTES_PER_ELEMENT)),
      totals: new Float64Array(head.cells),
    };
    this.byName.set(name, counted);
    await this.noteLoad(url, counted);
    if (head.sourceUrl !== undefined) await this.noteLoad(plainUrl(head.sourceUrl), counted);
    const text = textOf(entry);
    return { name, cells: counted.cells, text: name === head.name ? text : text.replaceAll(head.name, () => name) };
  }

  addWithout(url: string): Promise<void> {
    return this.noteLoad(plainUrl(url), undefined);
  }

  /** A cell wraps around, so this must come before one has grown by 2^32. */
  read(): void {
    for (const { cells, totals } of this.byName.values()) {
      for (let at = 0; at < cells.length; at++) {
        const total = totals[at] ?? 0;
        totals[at] = total + (((cells[at] ?? 0) - (total | 0)) >>> 0);
      }
    }
  }

  /** Notes the counts so far as those to leave out. */
  skip(): void {
    this.read();
    for (const counted of this.byName.values()) counted.skipped = [...counted.totals];
  }

  /** Takes the scripts with counters out of what coverage has found, and points their frames to their counters. */
  addTo({ scripts, frames, ...rest }: Recording): SavedRecording {
    this.read();
    return {
      ...rest,
      scripts: scripts.filter(({ url, id }) => !this.find(url, id)),
      frames: frames.map((frame) => ({
        ...frame,
        scriptId: this.find(frame.url, frame.scriptId)?.id ?? frame.scriptId,
      })),
      counted: Array.from(this.byName.values(), ({ totals, ...counted }) => ({ ...counted, cells: [...totals] })),
    };
  }

  private find(url: string, scriptId: string): Counted | undefined {
    const loads = this.loads.get(url) ?? this.loads.get(plainUrl(url));
    return loads?.findLast(({ fromScriptId }) => fromScriptId <= Number(scriptId))?.counted;
  }

  private async noteLoad(url: string, counted: Counted | undefined): Promise<void> {
    const loads = this.loads.get(url);
    if (!loads) this.loads.set(url, [{ fromScriptId: 0, counted }]);
    else if (loads.at(-1)?.counted !== counted) loads.push({ fromScriptId: await this.newScriptId(), counted });
  }

  /** V8 numbers its scripts in order, and names the one that threw. An error would run `Error.prepareStackTrace`. */
  private async newScriptId(): Promise<number> {
    const answer = await this.thread.call<Runtime.EvaluateReturnType | undefined>('Runtime.evaluate', {
      expression: `throw ${this.throws++}`,
      silent: true,
    });
    return Number(answer?.exceptionDetails?.scriptId ?? 0);
  }
}

/** V8 names a file now by its path, now by its URL, and that may have a query. */
function plainUrl(name: string): string {
  const file = pathOfUrl(name);
  return file === undefined ? name : pathToFileURL(file).href;
}
