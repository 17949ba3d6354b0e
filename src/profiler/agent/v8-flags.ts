import { devNull } from 'node:os';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { threadId } from 'node:worker_threads';
import type { AgentConfig } from './protocol';

/**
 * Keeps each object at its own size. Optimized code would reserve the memory of neighbouring objects in one step, which
 * gives one sample for them all. The same objects are made either way. V8 prints an error for a flag it does not know.
 */
export function keepSizesApart(): void {
  setFlags('--no-turbo-allocation-folding');
  if (Number.parseInt(process.versions.v8) >= 13) setFlags('--maglev-allocation-folding=0');
}

/** One counter adds about 20 bytes, which nearly doubles a function that V8 calls small. */
const SMALL_GROWTH = 2;
/** For all others. With none, a physics engine allocated 1.8 times its true bytes, and with 2, 0.7 times. */
const GROWTH = 1.4;

/** Counters make bytecode larger, and V8 decides by its size what to inline, and so which objects to remove. */
export function makeRoomForCounters(): void {
  const version = Number.parseInt(process.versions.v8);
  const limits = {
    'max-inlined-bytecode-size-small': 27,
    'max-inlined-bytecode-size': 460,
    'max-inlined-bytecode-size-cumulative': 920,
    'max-inlined-bytecode-size-absolute': 4600,
    'max-optimized-bytecode-size': 61_440,
    ...(version >= 12 && {
      'max-maglev-inlined-bytecode-size-small': 27,
      'max-maglev-inlined-bytecode-size': version === 13 ? 460 : 100,
      'max-maglev-inlined-bytecode-size-cumulative': 920,
    }),
  };
  for (const [flag, usual] of Object.entries(limits)) {
    const given = process.execArgv.findLast((arg) => arg.replaceAll('_', '-').startsWith(`--${flag}=`));
    const limit = given === undefined ? usual : Number(given.slice(given.indexOf('=') + 1));
    setFlags(`--${flag}=${Math.round(limit * (flag.endsWith('-small') ? SMALL_GROWTH : GROWTH))}`);
  }
}

/** Keeps each object in the function that makes it. V8 then also makes those that it would remove after inlining. */
export function turnInliningOff(): void {
  setFlags('--max-inlined-bytecode-size=0', '--max-inlined-bytecode-size-small=0', '--no-maglev-inlining');
}

/**
 * Gives this thread a file in `folder` for the logs below. The name is one flag for all threads, and each empties the
 * file that is named when it first writes. So this thread writes at once, by printing the code of a pattern, and leaves
 * another name for threads such as the watcher. That is a new name each time: on Node 24 a worker takes the name that
 * it finds as it starts, and no later thread may empty that file.
 */
export function logOptimizerTo(folder: string): void {
  const own = path.join(folder, `${process.pid}-${threadId}.log`);
  setFlags('--redirect-code-traces', `--redirect-code-traces-to=${own}`, '--print-regexp-code');
  // A subject this long makes V8 compile the pattern at its first use.
  ' '.repeat(2000).search(/x+\d/);
  // On Windows two threads cannot open one file at once. Elsewhere V8 opens no device.
  const others = process.platform === 'win32' ? devNull : path.join(folder, `${process.pid}-after-${threadId}.log`);
  setFlags('--no-print-regexp-code', `--redirect-code-traces-to=${others}`);
}

/**
 * V8 ends a flag at a space. It also opens its log anew for each entry, and aborts if it cannot. On Windows it cannot
 * while a virus scanner reads the file, so there only `deopts`, which has no other source, takes that risk.
 */
export function hasOptimizerLog({ folder, deopts }: Pick<AgentConfig, 'folder' | 'deopts'>): boolean {
  return !/\s/.test(folder) && (process.platform !== 'win32' || deopts === true);
}

/** A process may outlive the run, and with it the folder of its logs. */
export function stopLogging(): void {
  setFlags('--no-print-opt-source', '--no-print-opt-code', '--no-log-deopt', '--no-trace-deopt-verbose');
}

/** Unlike `--log-code`, this can be turned on in a running process. It covers TurboFan, and not Maglev. */
export function logInlining(): void {
  setFlags('--print-opt-source');
}

/**
 * Set this late, `--log-deopt` opens no log of its own, but turns the trace on. `--trace-deopt` would also print to the
 * program's standard output on Node 24. Before that version `--trace-deopt-verbose` does so, and only it gives a
 * deoptimization's position. There we have V8 print all optimized code, which lists the position of each of its exits.
 */
export function logDeopts(): void {
  setFlags('--log-deopt', '--detailed-line-info');
  if (Number.parseInt(process.versions.v8) >= 13) setFlags('--trace-deopt-verbose');
  else setFlags('--print-opt-source', '--print-opt-code');
}

function setFlags(...flags: string[]): void {
  for (const flag of flags) setFlagsFromString(flag);
}
