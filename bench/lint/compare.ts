export function verdict(label: string, figures: string, ratio: number, target: string, isMet: boolean): void {
  console.log(`| ${label} | ${figures} | ${ratio.toFixed(2)}× | ${target} | ${isMet ? 'met' : 'MISSED'} |`);
  if (!isMet) process.exitCode = 1;
}

/** The median of each task's times, over rounds in which the tasks take turns. */
export function interleaved(rounds: number, tasks: (() => number)[]): number[] {
  const times = Array.from({ length: rounds }, () => tasks.map((task) => task()));
  return tasks.map((_, i) => times.map((round) => round[i]!).sort((a, b) => a - b)[rounds >> 1]!);
}
