import type { Insertions } from '../counting/insertions';
import type { RewrittenScripts } from '../counting/rewritten-scripts';
import { apply, lastIndexOf, slice } from '../intrinsics';

export interface StackFrame extends NodeJS.CallSite {
  toString(): string;
}

const METHODS =
  'getColumnNumber getEnclosingColumnNumber getEnclosingLineNumber getEvalOrigin getFileName getFunction ' +
  'getFunctionName getLineNumber getMethodName getPosition getPromiseIndex getScriptNameOrSourceURL getScriptHash ' +
  'getThis getTypeName isAsync isConstructor isEval isNative isPromiseAll isToplevel toString';

type Moved = Record<string, string | number | undefined>;

/** Stands in for V8's class of that name. Libraries copy a site by the names on its prototype, so all are there. */
class CallSite {
  readonly #site: StackFrame;
  readonly #moved: Moved;

  constructor(site: StackFrame, moved: Moved) {
    this.#site = site;
    this.#moved = moved;
  }

  static {
    for (const name of METHODS.split(' ')) {
      const value = function (this: CallSite): unknown {
        return this.#moved[name] ?? apply((this.#site as never)[name], this.#site, []);
      };
      Object.defineProperty(this.prototype, name, { value });
    }
  }
}

/** `site`, with the positions that it would have had without counters. */
export function siteAsWritten(site: StackFrame, scripts: RewrittenScripts): StackFrame {
  const moved = site.isEval() ? movedEval(site, scripts) : movedInFile(site, scripts);
  return moved ? (new CallSite(site, moved) as unknown as StackFrame) : site;
}

/** `site`, of a function with no name, as V8 shows it when its receiver has it as the method `name`. */
export function siteOfMethod(site: StackFrame, name: string): StackFrame {
  const moved = { __proto__: null, getMethodName: name, toString: replaceLast(site.toString(), '<anonymous>', name) };
  return new CallSite(site, moved as unknown as Moved) as unknown as StackFrame;
}

function movedInFile(site: StackFrame, scripts: RewrittenScripts): Moved | undefined {
  const line = site.getLineNumber() ?? 0;
  const column = site.getColumnNumber() ?? 0;
  // Another script may have the same name.
  const fits = (candidate: Insertions): boolean => candidate.offsetAt(line - 1, column - 1) === site.getPosition();
  const insertions = scripts.find(site.getFileName() ?? '', fits);
  if (!insertions) return undefined;
  const written = insertions.columnAsWritten(line - 1, column - 1) + 1;
  const enclosingLine = site.getEnclosingLineNumber() ?? 0;
  const enclosingColumn = site.getEnclosingColumnNumber() ?? 0;
  return {
    __proto__: null as never,
    getColumnNumber: written,
    getPosition: insertions.offsetAsWritten(site.getPosition()),
    getEnclosingColumnNumber: insertions.columnAsWritten(enclosingLine - 1, enclosingColumn - 1) + 1,
    toString: replaceLast(site.toString(), `:${line}:${column}`, `:${line}:${written}`),
  };
}

/** The origin reads `eval at f (file:line:column)`, and may be nested in further ones. */
function movedEval(site: StackFrame, scripts: RewrittenScripts): Moved | undefined {
  const origin = site.getEvalOrigin() ?? '';
  let end = origin.length;
  while (origin[end - 1] === ')') end--;
  const columnAt = lastIndexOf(origin, ':', end);
  const lineAt = lastIndexOf(origin, ':', columnAt - 1);
  // A file's name may have a bracket too.
  for (let open = lastIndexOf(origin, '(', lineAt); open > 0; open = lastIndexOf(origin, '(', open - 1)) {
    const insertions = scripts.find(slice(origin, open + 1, lineAt));
    if (!insertions) continue;
    const line = +slice(origin, lineAt + 1, columnAt);
    const column = insertions.columnAsWritten(line - 1, +slice(origin, columnAt + 1, end) - 1) + 1;
    const written = `${slice(origin, 0, columnAt)}:${column}${slice(origin, end)}`;
    return {
      __proto__: null as never,
      getEvalOrigin: written,
      toString: replaceLast(site.toString(), origin, written),
    };
  }
  return undefined;
}

function replaceLast(text: string, part: string, by: string): string {
  const at = lastIndexOf(text, part);
  return at < 0 ? text : slice(text, 0, at) + by + slice(text, at + part.length);
}
