// V8's own account of where objects are made: the stack of every n-th allocation, printed by the interpreter.
import { spawnSync } from 'node:child_process';
import { closeSync, createReadStream, openSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { MARK, withMarks } from './marks';
import { addTo, lineKey, type Lines } from './score';

/** Only the interpreter's frames have an exact line. */
export const NO_JIT = ['--no-opt', '--no-maglev', '--no-sparkplug'];

const FRAME = /^ +\d+: .*? \[([^[\]]+):(\d+)\] \[bytecode=/;
const STACKS = 6000;

export interface Traced {
  node: string;
  /** A CommonJS program and its arguments. */
  args: string[];
  /** About how many objects it makes. */
  objects: number;
  scratch: string;
}

/** The trace as V8 prints it for the untouched program. */
export function plainTrace(traced: Traced): Promise<Lines> {
  return trace(traced, [], strideFrom(traced.objects / STACKS));
}

/** Two traces of the program with marks in `files`, which sample different allocations. */
export async function markedTraces(traced: Traced, files: string[]): Promise<[Lines, Lines]> {
  const texts = Object.fromEntries(files.map((file) => [file, withMarks(readFileSync(file, 'utf8'))]));
  const preload = path.join(traced.scratch, 'marks.cjs');
  writeFileSync(
    preload,
    `globalThis.${MARK} = (_, value) => value;
    const texts = ${JSON.stringify(texts)};
    const { prototype } = require('node:module');
    const { _compile } = prototype;
    prototype._compile = function (text, file, format) { return _compile.call(this, texts[file] ?? text, file, format); };`,
  );
  const stride = strideFrom(traced.objects / STACKS);
  const flags = ['--require', preload];
  return [await trace(traced, flags, stride), await trace(traced, flags, strideFrom(stride + 1))];
}

async function trace({ node, args, scratch }: Traced, flags: string[], stride: number): Promise<Lines> {
  // Into a pipe, V8 drops what does not fit once Node has made the pipe non-blocking.
  const log = path.join(scratch, 'trace.log');
  const output = openSync(log, 'w');
  // Nothing is optimized, so `--trace-deopt` prints nothing. It makes V8 index each script's lines, which is far quicker.
  const all = [...NO_JIT, '--trace-deopt', `--trace-allocation-stack-interval=${stride}`, ...flags, ...args];
  const { status } = spawnSync(node, all, { stdio: ['ignore', output, 'inherit'] });
  closeSync(output);
  if (status !== 0) throw new Error(`Tracing ${args.join(' ')} ended with ${status}.`);

  const lines: Lines = new Map();
  let isTop = false;
  for await (const row of createInterface({ input: createReadStream(log, 'latin1') })) {
    isTop ||= row.startsWith('==== JS stack trace');
    const [, file, line] = (isTop ? FRAME.exec(row) : null) ?? [];
    if (file === undefined) continue;
    if (!flags.includes(file)) addTo(lines, lineKey(file, Number(line)), stride);
    isTop = false;
  }
  return lines;
}

/** A prime, which does not keep step with a loop. */
function strideFrom(least: number): number {
  for (let stride = Math.max(2, Math.ceil(least)); ; stride++) {
    let divisor = 2;
    while (stride % divisor !== 0) divisor++;
    if (divisor === stride) return stride;
  }
}
