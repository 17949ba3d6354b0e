// What the parts of the accuracy benchmark are given, and how they print. Rows are printed as they come, as each is slow.
import type { Workload } from '../programs';
import type { Runner } from './runs';

export interface Selection {
  workloads: Workload[];
  seeds: number[];
  /** A folder for the generated programs, their profiles, and their truth line by line. */
  keep: string | undefined;
}

/** Prints a table, and returns whether its target is met. */
export type Part = (runner: Runner, selection: Selection) => boolean | Promise<boolean>;

export function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

export function change(ratio: number): string {
  return (ratio >= 1 ? '+' : '') + percent(ratio - 1);
}

export function label({ name, heldOut }: Workload): string {
  return heldOut ? `${name} (held out)` : name;
}

export function print(name: string, ...cells: (string | number)[]): void {
  console.log(name.padEnd(28) + cells.map((cell) => String(cell).padStart(16)).join(''));
}
