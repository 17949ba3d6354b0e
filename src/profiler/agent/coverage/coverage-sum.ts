import type { Profiler } from 'node:inspector';
import type { FunctionCoverage, RecordedScript } from '../protocol';

type FunctionSum = Omit<FunctionCoverage, 'steps'> & { changes: Map<number, number> };

/** Adds up block coverage. V8 resets its counters at each take, and shapes the ranges anew by their counts. */
export class CoverageSum {
  private readonly scripts = new Map<string, { url: string; functions: Map<string, FunctionSum> }>();

  add(taken: Profiler.ScriptCoverage[]): void {
    for (const { scriptId, url, functions } of taken) {
      const script = this.scripts.get(scriptId) ?? { url, functions: new Map<string, FunctionSum>() };
      this.scripts.set(scriptId, script);
      for (const { functionName: name, ranges, isBlockCoverage } of functions) {
        const [whole] = ranges;
        if (!whole) continue;
        const key = `${whole.startOffset}:${whole.endOffset}:${name}`;
        const sum = script.functions.get(key) ?? {
          name,
          start: whole.startOffset,
          end: whole.endOffset,
          hasBlocks: true,
          changes: new Map<number, number>(),
        };
        script.functions.set(key, sum);
        // A function that has not been compiled yet has no blocks either.
        if (whole.count !== 0) sum.hasBlocks &&= isBlockCoverage;
        addRanges(sum.changes, ranges);
      }
    }
  }

  toScripts(): RecordedScript[] {
    return [...this.scripts].map(([id, { url, functions }]) => {
      const list = [...functions.values()].map(({ changes, ...rest }) => ({ ...rest, steps: toSteps(changes) }));
      return { id, url, length: list.reduce((most, { end }) => Math.max(most, end), 0), functions: list };
    });
  }
}

export function toSteps(changes: Map<number, number>): [number, number][] {
  return [...changes].filter(([, change]) => change !== 0).sort(([a], [b]) => a - b);
}

/** `ranges` nest, and come outermost first. */
function addRanges(changes: Map<number, number>, ranges: Profiler.CoverageRange[]): void {
  const open: { end: number; count: number }[] = [];
  for (const { startOffset, endOffset, count: signed } of ranges) {
    // The protocol sends V8's unsigned counter as a signed one.
    const count = signed >>> 0;
    while (open.length > 1 && (open.at(-1)?.end ?? 0) <= startOffset) open.pop();
    const change = count - (open.at(-1)?.count ?? 0);
    changes.set(startOffset, (changes.get(startOffset) ?? 0) + change);
    if (open.length > 0) changes.set(endOffset, (changes.get(endOffset) ?? 0) - change);
    open.push({ end: endOffset, count });
  }
}
