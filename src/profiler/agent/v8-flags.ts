import { setFlagsFromString } from 'node:v8';

/**
 * Keeps each allocation in its own function and at its own size. V8 charges an inlined function's objects to the
 * caller, and folds neighbouring objects into one sample. It prints an error for a flag it does not know.
 */
export function keepAllocationsApart(): void {
  const v8Major = Number.parseInt(process.versions.v8);
  const flags = ['--max-inlined-bytecode-size=0', '--max-inlined-bytecode-size-small=0', '--no-maglev-inlining'];
  flags.push('--no-turbo-allocation-folding');
  if (v8Major >= 13) flags.push('--maglev-allocation-folding=0');
  for (const flag of flags) setFlagsFromString(flag);
}

/**
 * Has V8 write each deoptimization to `file`, whose path must have no spaces. Set this late, `--log-deopt` opens no log
 * of its own, but turns the trace on. `--trace-deopt` would also print to the program's standard output on Node 24.
 */
export function logDeopts(file: string): void {
  for (const flag of [
    '--redirect-code-traces',
    `--redirect-code-traces-to=${file}`,
    '--log-deopt',
    '--detailed-line-info',
    '--trace-deopt-verbose',
  ]) {
    setFlagsFromString(flag);
  }
}
