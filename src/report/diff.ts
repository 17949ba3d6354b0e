import { matchLines, type LineFigures } from './match-profiles';
import type { Profile, Run } from './profile';
import { totalBytes } from './rows';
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
}

export interface Diff {
  beforeBytes: number;
  afterBytes: number;
  /** The totals of two runs of one program stay within this of each other. */
  noiseBytes: number;
  /** The total rose by more than the allowed share, and by more than noise. */
  regression: boolean;
  /** The lines that changed by more than noise, largest change first. */
  changes: Change[];
  warnings: string[];
}

/** In standard deviations. A total is one test; the lines are thousands, and must pass a higher bar. */
const TOTAL_NOISE = 3.5;
const LINE_NOISE = 4.5;
/** Beside sampling, the moment at which V8 optimizes a function moves a line's bytes from run to run. */
const LEAST_LINE_CHANGE = 0.15;
const LEAST_SHARE_OF_RUN = 0.005;

/** `maxIncrease` is a share of the base's total, such as 0.15. */
export function diffProfiles(base: Profile, next: Profile, maxIncrease: number): Diff {
  const [beforeBytes, afterBytes] = [totalBytes(base), totalBytes(next)];
  // Samples arrive as a Poisson process, so the variance of an estimate is its bytes times the interval.
  const deviation = (before: number, after: number): number =>
    Math.sqrt(before * base.run.samplingInterval + after * next.run.samplingInterval);
  const noiseBytes = Math.round(TOTAL_NOISE * deviation(beforeBytes, afterBytes));

  const changes = matchLines(base, next).flatMap(({ before, after, site, function: name }): Change[] => {
    const [old, now] = [before?.bytes ?? 0, after?.bytes ?? 0];
    const least = Math.max(
      LINE_NOISE * deviation(old, now),
      LEAST_LINE_CHANGE * old,
      LEAST_SHARE_OF_RUN * Math.min(beforeBytes, afterBytes),
    );
    const { file = '', line = 1 } = after ?? before ?? {};
    if (Math.abs(now - old) <= least) return [];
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
      },
    ];
  });

  const warnings = [];
  if (base.run.state !== 'complete' || next.run.state !== 'complete')
    warnings.push('One of the profiles is partial, so its figures are too low.');
  if (base.run.node.split('.')[0] !== next.run.node.split('.')[0])
    warnings.push('The runs used different major versions of Node, which allocate differently.');
  warnings.push(...differencesInRecording(base.run, next.run));
  if (maxIncrease > 0 && noiseBytes > maxIncrease * beforeBytes) {
    warnings.push(
      `The runs are too short to show a rise under ${formatShare(noiseBytes, beforeBytes)}. Give the program more work.`,
    );
  }
  return {
    beforeBytes,
    afterBytes,
    noiseBytes,
    regression: afterBytes - beforeBytes > Math.max(noiseBytes, maxIncrease * beforeBytes),
    changes: changes.sort((a, b) => Math.abs(b.bytes) - Math.abs(a.bytes)),
    warnings,
  };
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
