// V8 forgets the name and the lines of a script that has been collected, and its samples could not be placed. So each
// module's top level makes an empty function from a string: that refers to the script which made it, and to none of
// its variables.
import { captureSites } from '../disguise/capture';

/** What rewritten code calls, as `keep(cells[0]++, Function(unique()))`. */
export interface ScriptKeeping {
  Function: unknown;
  /** For the same text twice, V8 would reuse the first function. */
  unique: () => string;
  keep: (earlierLoads: number, link: unknown) => void;
}

const WHOLE_STACK = 100;

const first: unknown[] = [];
/** A module may be loaded again without end. Those copies are kept until their samples have been read. */
let again: [now: unknown[], before: unknown[]] = [[], []];
let readsSeen = 0;

export function keepScripts(): ScriptKeeping {
  let made = 0;
  // Node's own start-up script is below every stack of the main module, and is collected once that has run.
  first.push(captureSites(keepScripts, WHOLE_STACK));
  return {
    Function: mayCompile() ? Function : () => undefined,
    unique: () => `${made++}`,
    keep(earlierLoads, link) {
      const list = earlierLoads === 0 ? first : again[0];
      list[list.length] = link;
    },
  };
}

/** `reads` is the number of times that the watcher has read this thread's samples. */
export function releaseScripts(reads: number): void {
  if (reads !== readsSeen) again = [[], again[0]];
  readsSeen = reads;
}

/** Not so with `--disallow-code-generation-from-strings`. */
function mayCompile(): boolean {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    return Boolean(Function());
  } catch {
    return false;
  }
}
