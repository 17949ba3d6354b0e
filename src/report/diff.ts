import { matchLines, type LineFigures } from './match-profiles';
import type { Profile, Run } from './profile';
import { totalBytes, totalExternalBytes } from './rows';
import { formatShare } from './units';

export interface Change {
  /** Where the line is now, or where it was if it has gone. */
  file: string;
  line: number;
  function: string;
  class: string;
  text: string;
  before: LineFigures | null;
  after: LineFigures | null;
  /** The difference in bytes. */
  bytes: number;
  /** The same outside the heap, where both runs measured that. */
  externalBytes?: number;
}

export interface Diff {
  beforeBytes: number;
  afterBytes: number;
  /** Where both runs measured memory outside the heap. */
  beforeExternalBytes?: number;
  afterExternalBytes?: number;
  /** The totals of two runs of one program stay within this of each other. */
  noiseBytes: number;
  /** The heap's total, alone or with what is outside it, rose by more than the allowed share and than noise. */
  regression: boolean;
  /** The lines that changed by more than noise, largest change first. */
  changes: Change[];
  warnings: string[];
}

/** Noise thresholds, in standard deviations. That for lines is higher, because thousands of lines are tested. */
const TOTAL_NOISE = 3.5;
const LINE_NOISE = 4.5;
/**
 * A line must also change by these shares, of its own bytes and of the run's, because V8 optimizes at a different
 * moment in each run.
 */
const LEAST_LINE_CHANGE = 0.15;
const LEAST_SHARE_OF_RUN = 0.005;

/** `maxIncrease` is a share of the base's total, such as 0.15. */
export function diffProfiles(base: Profile, next: Profile, maxIncrease: number): Diff {
  const [beforeBytes, afterBytes] = [totalBytes(base), totalBytes(next)];
  // Samples arrive as a Poisson process, so the variance of an estimate is its bytes times the interval.
  const deviation = (before: number, after: number): number =>
    Math.sqrt(before * base.run.samplingInterval + after * next.run.samplingInterval);
  const noiseBytes = Math.round(TOTAL_NOISE * deviation(beforeBytes, afterBytes));

  const hasExternal = Boolean(base.run.external && next.run.external);
  const [beforeExternalBytes, afterExternalBytes] = [totalExternalBytes(base), totalExternalBytes(next)];
  const hasRisen = (before: number, after: number): boolean =>
    after - before > Math.max(noiseBytes, maxIncrease * before);
  const leastOfAll = LEAST_SHARE_OF_RUN * Math.min(beforeBytes + beforeExternalBytes, afterBytes + afterExternalBytes);

  const changes = matchLines(base, next).flatMap(({ before, after, site, function: name }): Change[] => {
    const [old, now] = [before?.bytes ?? 0, after?.bytes ?? 0];
    const least = Math.max(
      LINE_NOISE * deviation(old, now),
      LEAST_LINE_CHANGE * old,
      LEAST_SHARE_OF_RUN * Math.min(beforeBytes, afterBytes),
    );
    const { file = '', line = 1 } = after ?? before ?? {};
    // Memory outside the heap is measured, not sampled.
    const externalBytes = hasExternal ? (after?.externalBytes ?? 0) - (before?.externalBytes ?? 0) : 0;
    const leastExternal = Math.max(LEAST_LINE_CHANGE * (before?.externalBytes ?? 0), leastOfAll);
    if (Math.abs(now - old) <= least && Math.abs(externalBytes) <= leastExternal) return [];
    return [
      {
        file,
        line,
        function: name,
        class: site.class,
        text: site.text,
        before: before ?? null,
        after: after ?? null,
        bytes: now - old,
        ...(hasExternal && { externalBytes }),
      },
    ];
  });

  const warnings = [];
  if (base.run.state !== 'complete' || next.run.state !== 'complete')
    warnings.push('One of the profiles is partial, so its figures are too low.');
  if (base.run.node.split('.')[0] !== next.run.node.split('.')[0])
    warnings.push('The runs used different major versions of Node, which allocate differently.');
  if ((base.run.skippedMs === undefined) !== (next.run.skippedMs === undefined))
    warnings.push(
      'Only one of the profiles leaves out the start of its run. Record both with the same --skip or --skip-requests.',
    );
  warnings.push(...differencesInRecording(base.run, next.run));
  if (!hasExternal && Math.max(beforeExternalBytes, afterExternalBytes) > noiseBytes)
    warnings.push(
      'Only one of the profiles measured memory outside the heap, so that is not compared. Record the other again.',
    );
  if (maxIncrease > 0 && noiseBytes > maxIncrease * beforeBytes) {
    warnings.push(
      `The runs are too short to show a rise under ${formatShare(noiseBytes, beforeBytes)}. Give the program more work.`,
    );
  }
  return {
    beforeBytes,
    afterBytes,
    ...(hasExternal && { beforeExternalBytes, afterExternalBytes }),
    noiseBytes,
    regression:
      hasRisen(beforeBytes, afterBytes) ||
      (hasExternal && hasRisen(beforeBytes + beforeExternalBytes, afterBytes + afterExternalBytes)),
    changes: changes.sort((a, b) => Math.abs(riseOf(b)) - Math.abs(riseOf(a))),
    warnings,
  };
}

/** In the heap and outside it. */
export function riseOf({ bytes, externalBytes = 0 }: Change): number {
  return bytes + externalBytes;
}

function differencesInRecording(base: Run, next: Run): string[] {
  // A profile from another tool does not say how it was recorded.
  if (base.node === '' || next.node === '') return [];
  const [before, after] = [base.inlining ?? false, next.inlining ?? false];
  if (before !== after) {
    return [
      `The ${after ? 'earlier' : 'later'} profile was recorded with inlining off and the other with it on, so it also ` +
        'has objects that V8 would remove. Record both with --no-inlining, or both without.',
    ];
  }
  const [first, second] = [base.counts ?? 'coverage', next.counts ?? 'coverage'];
  if (!after || first === second) return [];
  return [
    `The earlier profile got its counts from ${first} and the later from ` +
      `${second}. V8 removes fewer objects under coverage. Record both with the same --counts.`,
  ];
}
