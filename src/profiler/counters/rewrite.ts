// Writes counters into a script. It only inserts, and keeps every line where it was.
//
//   function f(a) { if (a) return {}; }   ->   function f(a) { cells[0]++; if (a) { cells[1]++; return {}; } }
import type { Rewritten } from '../agent/counting/entry';
import { MARK, marked, RUNTIME } from '../agent/counting/insertions';
import { parseScript } from '../syntax';
import { Edits } from './edits';
import { placeCounters, Unsafe } from './place-counters';

export interface Refusal {
  reason: string;
}

const LONE_SURROGATE = /\p{Surrogate}/u;
const USES_RUNTIME = new RegExp(`(?<![\\w$.])\\${RUNTIME}(?![\\w$])`);

/** `name` is that of the global Int32Array which the result counts in. */
export function rewrite(text: string, name: string): Rewritten | Refusal {
  if (text.includes(MARK) || text.includes(name) || USES_RUNTIME.test(text))
    return { reason: 'it has a name or a comment that the counters use' };
  if (LONE_SURROGATE.test(text)) return { reason: 'it is not valid Unicode' };
  const edits = new Edits(name);
  try {
    placeCounters(parseScript(text), text, edits);
  } catch (error) {
    if (error instanceof Unsafe) return { reason: error.message };
    if (error instanceof SyntaxError || error instanceof RangeError) return { reason: 'it could not be parsed' };
    throw error;
  }
  // Node asks which line to print above an uncaught error only if the script names a source map, so add a dummy one.
  const end = edits.cells > 0 && !lastComment(text, 'sourceMappingURL') ? marked('\n//# sourceMappingURL=none:') : '';
  return {
    head: { name, cells: edits.cells, sourceUrl: lastComment(text, 'sourceURL') },
    table: edits.table,
    text: edits.applyTo(text) + end,
  };
}

function lastComment(text: string, name: string): string | undefined {
  return [...text.matchAll(new RegExp(`//[#@] ${name}=([^\\s'"\`]+)[ \\t]*$`, 'gm'))].at(-1)?.[1];
}
