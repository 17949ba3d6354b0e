// Rewritten code reaches its cells by a `const` of the script scope. That is no property of `globalThis`, it exists
// before a cycle of imports can call into the module, and V8's optimizer takes it as a constant.
import path from 'node:path';
import { Script } from 'node:vm';
import { apply, dictionary } from '../intrinsics';
import { RUNTIME } from './insertions';

const OPTIONS = { __proto__: null, filename: path.join(__dirname, 'agent-globals') };
// eslint-disable-next-line @typescript-eslint/unbound-method
const { runInThisContext } = Script.prototype;
const NewScript = Script;
const declared = dictionary<true>();
let shared: Record<string, unknown> | undefined;

/** The object that rewritten code knows as `RUNTIME`. Its `passed` hands a value to code that is run from a string. */
export function runtime(): Record<string, unknown> {
  return (shared ??= run(`const ${RUNTIME} = Object.setPrototypeOf({ passed: null }, null); ${RUNTIME}`));
}

export function declareCells(name: string, cells: Int32Array): void {
  if (declared[name]) return;
  declared[name] = true;
  runtime().passed = cells;
  run(`const ${name} = ${RUNTIME}.passed`);
}

/** The URL keeps the script out of a coverage tool's report. */
function run(code: string): Record<string, unknown> {
  return apply(runInThisContext, new NewScript(`${code}\n//# sourceURL=node:alloclens`, OPTIONS), []) as Record<
    string,
    unknown
  >;
}
