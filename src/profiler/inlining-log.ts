// Reads what `--print-opt-source` writes: for each function that TurboFan compiled, the functions that it inlined.
import { fileLines } from './file-chunks';

export interface LoggedFunction {
  /** `script:name`. Both parts may have colons of their own. */
  label: string;
  /** The offset of its parameter list, in the text that V8 ran. */
  start: number;
}

export interface LoggedCall {
  callee: LoggedFunction;
  /** The earlier call that this one is inside of, or -1 where the compiled function makes it. */
  parent: number;
  /** The call's offset in the text of the function that makes it. */
  offset: number;
}

export interface Compilation {
  host: LoggedFunction;
  calls: LoggedCall[];
  /** Its thread compiled the same code again. Each loop of a running function is compiled apart, and replaces no other. */
  isReplaced: boolean;
}

export const SOURCE = /^--- FUNCTION SOURCE \((.*)\) id\{(\d+),(-?\d+)\} start\{(\d+)\} ---$/;
export const END_OF_SOURCE = '--- END ---';
export const INLINE = /^INLINE \(.*\) id\{(\d+),(\d+)\} AS (\d+) AT <(-?\d+):(\d+)>$/;

export function readInlining(logs: string[]): Compilation[] {
  return logs.flatMap((log) => parseInlining(fileLines(log)));
}

export function parseInlining(lines: Iterable<string>): Compilation[] {
  const all: Compilation[] = [];
  const open = new Map<string, { calls: LoggedCall[]; functions: Map<string, LoggedFunction> }>();
  let inSource = false;
  for (const line of lines) {
    if (inSource) {
      inSource = line !== END_OF_SOURCE;
      continue;
    }
    const [, label, id = '', number = '', start] = SOURCE.exec(line) ?? [];
    if (label !== undefined) {
      inSource = true;
      const logged = { label, start: Number(start) };
      open.get(id)?.functions.set(number, logged);
      if (number !== '-1') continue;
      const compilation: Compilation = { host: logged, calls: [], isReplaced: false };
      all.push(compilation);
      open.set(id, { calls: compilation.calls, functions: new Map() });
      continue;
    }
    const [, owner = '', source = '', index, parent, offset] = INLINE.exec(line) ?? [];
    const { calls, functions } = open.get(owner) ?? {};
    const callee = functions?.get(source);
    // Two threads that share a log may cut into each other's entries.
    if (callee && calls?.length === Number(index))
      calls.push({ callee, parent: Number(parent), offset: Number(offset) });
  }
  markReplaced(all);
  return all;
}

function markReplaced(all: Compilation[]): void {
  const later = new Set<string>();
  for (const compilation of all.toReversed()) {
    const { host, calls } = compilation;
    const sites = calls.flatMap(({ parent, offset }) => (parent < 0 ? `${host.label}:${host.start}:${offset}` : []));
    compilation.isReplaced = sites.some((site) => later.has(site));
    for (const site of sites) later.add(site);
  }
}
