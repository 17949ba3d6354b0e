// What a run printed and how it ended, without what differs from one run of a test suite to the next.
import { stripVTControlCharacters } from 'node:util';
import type { Exit } from '../profiler/program';

const VARYING = [
  // Vitest lists a test that happened to be slow, and splits its time up.
  /^ {4,}✓ .* \d+ ?ms$|^ +Duration .*/gm,
  /^Time: .*|\bduration_ms:? [\d.]+|\bin [\d.]+s\b/gm,
  /[ (#]*(time=)?\b\d+(\.\d+)? ?(ms|µs|s|seconds?)\b\)?/g,
  /\d{1,2}:\d\d:\d\d(\.\d+)?|\(node:\d+\)/g,
  // Reporters that write JSON or XML.
  /"(duration|speed|runtime|(start|end)(Time|At)?)": ?("\w+"|[\d.]+),?|\btime="[\d.e-]+"/g,
  // An edit changes lines: in a stack, in the code that Jest quotes, and in a table of coverage.
  /^[ >]*\d+ \|.*|^ *\| *\^+$/gm,
  /(?<=\.[cm]?[jt]sx?)(:\d+(:\d+)?|\(\d+,\d+\))/g,
  /\|(\s+[\d.]+\s+\|){3}.*|^(Statements|Branches|Functions|Lines) +: .*|^[#ℹ ]*(-+\|?)+$|(?<=Uncovered Line #s|uncovered lines) +$/gm,
];

export interface Outcome extends Exit {
  /** Sorted, as files that run side by side end in any order. */
  lines: string[];
}

export function outcomeOf({ exitCode, signal }: Exit, output: string): Outcome {
  const steady = VARYING.reduce(
    (text, pattern) => text.replace(pattern, ''),
    stripVTControlCharacters(output).replaceAll('\r', ''),
  );
  return {
    exitCode,
    signal,
    lines: steady
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean)
      .sort(),
  };
}

/** A clause that says how `other` differs, if it does. */
export function differenceOf(usual: Outcome, other: Outcome): string | undefined {
  if (other.exitCode !== usual.exitCode) return endingOf(other);
  const at = Array.from({ length: Math.max(usual.lines.length, other.lines.length) }).findIndex(
    (_, index) => usual.lines[index] !== other.lines[index],
  );
  if (at < 0) return undefined;
  const known = new Set(usual.lines);
  const added = other.lines.find((line) => !known.has(line));
  return `printed something else (${JSON.stringify((added ?? usual.lines[at] ?? other.lines[at])?.slice(0, 100))})`;
}

export function endingOf({ exitCode, signal }: Exit): string {
  return exitCode === null ? `was ended by ${signal}` : `failed with exit code ${exitCode}`;
}
