// What a check keeps from before the fix, and how it says what differs after it.

export interface Baseline {
  /** For the table. */
  summary: string;
  /** The files that the check looked at, where it can tell. */
  files?: string[];
  /** Looks again. Empty where nothing got worse. */
  differences(): string[] | Promise<string[]>;
}

/** What ran before the fix and throws after it was broken by the fix. */
export async function orError(differences: Baseline['differences']): Promise<string[]> {
  try {
    return await differences();
  } catch (error) {
    return [String(error)];
  }
}

/** The first lines that differ, or nothing for equal texts. */
export function firstDifference(title: string, before: string, after: string): string[] {
  if (before === after) return [];
  const [old, now] = [before.split('\n'), after.split('\n')];
  let line = 0;
  while (old[line] === now[line]) line++;
  while (Math.min(old.length, now.length) > line && old.at(-1) === now.at(-1)) {
    old.pop();
    now.pop();
  }
  const shown = (sign: string, lines: string[]): string[] =>
    lines.slice(line, line + 4).map((text) => `  ${sign} ${text.slice(0, 200)}`);
  return [[`${title}, line ${line + 1}:`, ...shown('-', old), ...shown('+', now)].join('\n')];
}

export interface Problem {
  rule: string;
  file: string;
  line: number;
  message: string;
}

/** The problems of `after` that have no partner with the same key in `before`. Lines move, so a key holds none. */
export function added(before: Problem[], after: Problem[], keyOf: (problem: Problem) => string): Problem[] {
  const left = new Map<string, number>();
  for (const key of before.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return after.filter((problem) => {
    const count = left.get(keyOf(problem)) ?? 0;
    left.set(keyOf(problem), count - 1);
    return count <= 0;
  });
}

export function describe({ rule, file, line, message }: Problem): string {
  return `${file}:${line} ${rule}: ${message}`;
}
