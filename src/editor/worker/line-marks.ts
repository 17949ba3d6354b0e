// A file's charges -> what each of its lines shows.
import { packageName } from '../../report/charges';
import type { Change } from '../../report/diff';
import { explainDeopt } from '../../report/heap-text';
import { printable } from '../../report/printable';
import { formatBytes, formatShare } from '../../report/units';
import { markedLines, type MarkedLine } from './charges';
import {
  DEOPTIMIZED,
  HEAT_SHARES,
  INEXACT,
  MOSTLY_CALLEES,
  MOSTLY_EXTERNAL,
  OPTIMIZED_AWAY,
  type Charge,
  type FileMarks,
  type Scale,
} from './protocol';

const MOST_NOTES = 5;
const NOTE_SHARE = 0.02;

/** `changes` is given while two runs are compared, by lines from 0. */
export function marksOf(charges: Charge[], scale: Scale, changes?: Map<number, Change>): FileMarks {
  const { totalBytes, inexactSign } = scale;
  const lines = markedLines(charges);
  const share = ({ line, bytes }: MarkedLine): number =>
    (changes ? Math.abs(changes.get(line)?.bytes ?? 0) : bytes) / (totalBytes || 1);
  const notes = changes
    ? [...changes].map(([line, change]) => [line, changeNote(change)] as const)
    : lines
        .filter((line) => share(line) >= NOTE_SHARE || isLeak(line))
        .sort((a, b) => Number(isLeak(b)) - Number(isLeak(a)) || b.bytes - a.bytes)
        .map((line) => [line.line, noteOf(line, scale)] as const);
  const deopts = lines.flatMap(({ line, deopt }) =>
    deopt && !changes ? [[line, `deoptimized ${deopt.times}×: ${explainDeopt(deopt)}`] as const] : [],
  );
  return {
    inexactSign,
    lines: Int32Array.from(lines, ({ line }) => line),
    counts: Float64Array.from(lines, ({ count }) => count),
    objects: Float64Array.from(lines, ({ objects }) => objects),
    calleeBytes: Float64Array.from(lines, ({ calleeBytes }) => calleeBytes),
    externalBytes: Float64Array.from(lines, ({ externalBytes }) => externalBytes),
    changes: changes && Float64Array.from(lines, ({ line }) => changes.get(line)?.bytes ?? 0),
    heat: Uint8Array.from(lines, (line) => HEAT_SHARES.filter((least) => share(line) >= least).length),
    flags: Uint8Array.from(lines, flagsOf),
    notes: new Map([...deopts, ...notes.slice(0, MOST_NOTES)]),
  };
}

/** A line that retains this much gets a note, however small its share of the allocated bytes. */
function isLeak({ retainedBytes = 0 }: MarkedLine): boolean {
  return retainedBytes >= 1e6;
}

function flagsOf({ heaviest, optimizedAway, exact, bytes, calleeBytes, externalBytes, deopt }: MarkedLine): number {
  const isGone = optimizedAway && heaviest.optimizedAway;
  return (
    (exact ? 0 : INEXACT) |
    (isGone ? OPTIMIZED_AWAY : 0) |
    (calleeBytes > bytes / 2 ? MOSTLY_CALLEES : 0) |
    (externalBytes > bytes / 2 ? MOSTLY_EXTERNAL : 0) |
    (deopt ? DEOPTIMIZED : 0)
  );
}

function noteOf(
  { heaviest: { kind, class: name, calleePackage }, bytes, externalBytes, retainedBytes = 0 }: MarkedLine,
  { totalBytes, perRequest }: Scale,
): string {
  const short = (text: string): string => printable(text).slice(0, 40);
  const callee = calleePackage && `in ${short(packageName(calleePackage))}`;
  const own = externalBytes > bytes / 2 ? 'outside the heap' : short(name);
  const what = kind === 'unplaced' ? `${callee ? `${callee}, from ` : ''}somewhere in this function` : (callee ?? own);
  const kept = retainedBytes > NOTE_SHARE * bytes ? ` · ≈${formatBytes(retainedBytes)} retained` : '';
  return `≈${formatBytes(bytes)}${perRequest ? ' per request' : ''} · ${formatShare(bytes, totalBytes)} · ${what}${kept}`;
}

function changeNote({ before, after }: Change): string {
  return before ? `≈${formatBytes(before.bytes)} → ≈${formatBytes(after?.bytes ?? 0)}` : 'new in this run';
}
