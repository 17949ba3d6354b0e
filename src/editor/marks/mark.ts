import { formatCount } from '../../report/units';
import { INEXACT, OPTIMIZED_AWAY, type FileMarks } from '../worker/protocol';

export interface Mark {
  /** At most five characters. */
  label: string;
  heat: number;
  dimmed: boolean;
  note: string | undefined;
}

/** The mark of a line of the text that ran. */
export function markAt({ lines, counts, objects, heat, flags, notes }: FileMarks, line: number): Mark | undefined {
  const index = indexOf(lines, line);
  if (index < 0) return undefined;
  const count = counts[index]!;
  const bound = flags[index]! & INEXACT ? '≤' : '';
  const dimmed = (flags[index]! & OPTIMIZED_AWAY) !== 0;
  return {
    label: count > 0 ? bound + formatCount(count) : `≈${formatCount(Math.max(1, objects[index]!))}`,
    heat: dimmed ? 0 : heat[index]!,
    dimmed,
    note: dimmed ? 'optimized away' : notes.get(line),
  };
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
