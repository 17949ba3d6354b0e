import { setFlagsFromString } from 'node:v8';

/**
 * Keeps each object at its own size. Optimized code would reserve the memory of neighbouring objects in one step, which
 * gives one sample for them all. The same objects are made either way. V8 prints an error for a flag it does not know.
 */
export function keepSizesApart(): void {
  setFlags('--no-turbo-allocation-folding');
  if (Number.parseInt(process.versions.v8) >= 13) setFlags('--maglev-allocation-folding=0');
}

/** Keeps each object in the function that makes it. V8 then also makes those that it would remove after inlining. */
export function turnInliningOff(): void {
  setFlags('--max-inlined-bytecode-size=0', '--max-inlined-bytecode-size-small=0', '--no-maglev-inlining');
}

/**
 * Names the file for the logs below. A thread takes the name at its first entry, and empties the file then, so each
 * new thread names a file of its own. Returns false where V8 cannot write there.
 */
export function logOptimizerTo(file: string): boolean {
  if (!canLogTo(file)) return false;
  setFlags('--redirect-code-traces', `--redirect-code-traces-to=${file}`);
  return true;
}

/** V8 ends a flag at a space. */
export function canLogTo(path: string): boolean {
  return !/\s/.test(path);
}

/** Unlike `--log-code`, this can be turned on in a running process. It covers TurboFan, and not Maglev. */
export function logInlining(): void {
  setFlags('--print-opt-source');
}

/**
 * Set this late, `--log-deopt` opens no log of its own, but turns the trace on. `--trace-deopt` would also print to the
 * program's standard output on Node 24.
 */
export function logDeopts(): void {
  setFlags('--log-deopt', '--detailed-line-info', '--trace-deopt-verbose');
}

function setFlags(...flags: string[]): void {
  for (const flag of flags) setFlagsFromString(flag);
}
