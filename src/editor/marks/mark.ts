import { formatBytes, formatChange, formatCount } from '../../report/units';
import {
  DEOPTIMIZED,
  INEXACT,
  MOSTLY_CALLEES,
  MOSTLY_EXTERNAL,
  OPTIMIZED_AWAY,
  type FileMarks,
} from '../worker/protocol';

export interface Mark {
  /** At most seven characters. */
  label: string;
  heat: number;
  dimmed: boolean;
  /** While two runs are compared, for a line that changed. */
  trend?: 'rise' | 'fall';
  note: string | undefined;
}

/** The mark of a line of the text that ran. */
export function markAt(marks: FileMarks, line: number): Mark | undefined {
  const index = indexOf(marks.lines, line);
  if (index < 0) return undefined;
  const note = marks.notes.get(line);
  const change = marks.changes?.[index];
  if (change === 0) return { label: '=', heat: 0, dimmed: false, note };
  if (change) return { label: formatChange(change), heat: 0, dimmed: false, trend: change > 0 ? 'rise' : 'fall', note };
  const dimmed = (marks.flags[index]! & OPTIMIZED_AWAY) !== 0;
  return {
    label: labelOf(marks, index),
    heat: dimmed ? 0 : marks.heat[index]!,
    dimmed,
    note: dimmed ? 'optimized away' : note,
  };
}

function labelOf(marks: FileMarks, index: number): string {
  const { counts, objects, calleeBytes, externalBytes, flags, inexactSign } = marks;
  if (counts[index]! > 0) return (flags[index]! & INEXACT ? inexactSign : '') + formatCount(counts[index]!);
  if (flags[index]! & MOSTLY_EXTERNAL) return formatBytes(externalBytes[index]!);
  if (flags[index]! & MOSTLY_CALLEES) return `↳${formatBytes(calleeBytes[index]!)}`;
  if (flags[index]! & DEOPTIMIZED && objects[index] === 0) return 'deopt';
  return `≈${formatCount(objects[index] || 1)}`;
}

function indexOf(sorted: Int32Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}
