// Runs the command to learn which literals are changed, and where.
import type { EscapingLiteral } from '../analysis/finding';
import type { Exit } from '../profiler/program';
import type { PlannedLaunch } from '../profiler/launch';
import { type Event, type FilePosition, type Watched } from './protocol';
import { runCommand } from './run-command';

export interface Candidate extends EscapingLiteral {
  /** A real path. */
  file: string;
}

export interface Evidence {
  count: number;
  verdict: 'unchanged' | 'changed' | 'not run';
  changedAt?: FilePosition | undefined;
  /** Two of its values were told apart, which one shared value would not allow. */
  isCompared: boolean;
  comparedAt?: FilePosition | undefined;
}

export interface Verdicts extends Exit {
  /** In the order of the candidates. */
  evidence: Evidence[];
  /** False where the second run ended in another way, so that it may have missed a change or a comparison. */
  isWhole: boolean;
}

/** The output of the first run goes to `show`. */
export async function findVerdicts(
  candidates: Candidate[],
  launch: PlannedLaunch,
  cancel: AbortSignal,
  show: (chunk: Buffer) => void,
): Promise<Verdicts> {
  const groups = candidates.map(({ file, valueKey }) => `${file}\n${valueKey}`);
  const firsts = new Map([...groups.entries()].reverse().map(([at, group]) => [group, at]));
  const literals = candidates.map(({ file, syntax, shape }, at): Watched => ({
    file,
    syntax,
    shape,
    group: firsts.get(groups[at]!)!,
  }));
  const first = await runCommand(launch, () => ({ mode: 'compare', literals }), { cancel, onOutput: show });
  const second = first.counts.some(Boolean)
    ? await runCommand(launch, () => ({ mode: 'trace', literals }), {
        cancel,
        mostMs: patienceFor(first.ms),
        onOutput: () => undefined,
      })
    : first;
  const events = [...second.events, ...first.events];
  const evidence = candidates.map((_, literal): Evidence => {
    const count = first.counts[literal] ?? 0;
    const changes = events.filter((event) => 'changed' in event && event.changed === literal);
    const comparisons = events.filter((event) => 'compared' in event && event.compared === literal);
    if (count === 0) return { count, verdict: 'not run', isCompared: false };
    const verdict = changes.length > 0 ? 'changed' : 'unchanged';
    return {
      count,
      verdict,
      changedAt: placeIn(changes),
      isCompared: comparisons.length > 0,
      comparedAt: placeIn(comparisons),
    };
  });
  return { exitCode: first.exitCode, signal: first.signal, evidence, isWhole: second.exitCode === first.exitCode };
}

/** How long to wait for a run that a proxy or an edit may have sent into a loop, where a plain one takes `ms`. */
export function patienceFor(ms: number): number {
  return 10 * ms + 10_000;
}

function placeIn(events: Event[]): FilePosition | undefined {
  return events.flatMap((event) => ('at' in event && event.at) || [])[0];
}
