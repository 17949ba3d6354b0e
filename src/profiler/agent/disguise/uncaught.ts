// Above an uncaught error, Node prints the line that threw and a caret. It takes both from the text that V8 ran, unless
// source maps are on and the script names one. Then it asks a callback.
import type { RewrittenScripts } from '../counting/rewritten-scripts';
import type { Internals } from '../internals';

type SourceCallback = (file: string, line: number, column: number) => string | undefined;

interface ErrorsBinding {
  setSourceMapsEnabled?: (isOn: boolean) => void;
  setGetSourceMapErrorSource?: (callback: SourceCallback) => void;
}

/** Node cuts the line of the caret here. */
const LONGEST_UNDERLINE = 1020;

export function disguiseUncaught(scripts: RewrittenScripts, internals: Internals): void {
  const binding = internals.binding<ErrorsBinding>('errors');
  const { setSourceMapsEnabled, setGetSourceMapErrorSource: install } = binding;
  if (!setSourceMapsEnabled || !install) return;
  let nodesOwn: SourceCallback | undefined;
  const callback: SourceCallback = (file, line, column) => {
    const insertions = scripts.find(file);
    const written = insertions?.columnAsWritten(line - 1, column) ?? column;
    if (process.sourceMapsEnabled && !nodesOwn) setUpSourceMapsAgain(internals);
    const mapped = process.sourceMapsEnabled ? nodesOwn?.(file, line, written) : undefined;
    if (mapped !== undefined || !insertions?.touchesLine(line - 1)) return mapped;
    const text = insertions.lineAsWritten(line - 1);
    return `${file}:${line}\n${text}\n${underline(text, written)}\n`;
  };
  install(callback);
  // Node sets its own callback when source maps are first turned on.
  binding.setGetSourceMapErrorSource = (own) => (nodesOwn = own);
  // Only for C++. JavaScript has a switch of its own, which stays as the program has it.
  setSourceMapsEnabled(true);
}

/** Where source maps were on before the agent came, Node has already handed its callback to C++, and keeps no copy. */
function setUpSourceMapsAgain(internals: Internals): void {
  type Builtin = new (id: string) => { compileForInternalLoader(): void };
  const { BuiltinModule } = internals.require<{ BuiltinModule: Builtin }>('internal/bootstrap/realm');
  new BuiltinModule('internal/source_map/prepare_stack_trace').compileForInternalLoader();
}

function underline(text: string, column: number): string {
  let line = '';
  for (let at = 0; at < column && at < LONGEST_UNDERLINE; at++) line += text[at] === '\t' ? '\t' : ' ';
  return line.length < LONGEST_UNDERLINE ? `${line}^` : line;
}
