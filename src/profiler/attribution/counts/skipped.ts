// Leaves out what ran before counting was restarted.
//
// Raw counters cannot be subtracted, because a function that was running or suspended at the restart was entered before
// it and continues after it. So the count of each expression is derived for both moments, and those are subtracted.
import type { FunctionCoverage } from '../../agent/protocol';
import type { MergedScript } from '../merge';
import { followFlow, type FunctionCounts } from './flow';
import { fromCounters } from './sources';

/** Changes `flows`, and returns those in which something ran after the restart. */
export function withoutSkipped(flows: FunctionCounts[], { before, counters }: MergedScript): FunctionCounts[] {
  if (!before) return flows;
  const keyOf = ({ start, end, name }: FunctionCoverage): string => `${start}:${end}:${name}`;
  const earlier = new Map(before.functions.map((entry) => [keyOf(entry), entry]));
  const source = before.counters && fromCounters(before.counters);
  const since = counters && fromCounters(counters, before.counters);
  return flows.filter((flow) => {
    const coverage = earlier.get(keyOf(flow.unit.coverage));
    if (!coverage?.steps.length) return true;
    const skipped = followFlow({ ...flow.unit, coverage }, source);
    flow.evaluations.forEach((evaluation, at) => {
      const { count = 0, turns = 0 } = skipped.evaluations[at] ?? {};
      evaluation.count = Math.max(0, evaluation.count - count);
      if (evaluation.turns !== undefined) evaluation.turns = Math.max(0, evaluation.turns - turns);
      // A loop that was entered before the restart is only modelled if it has a count.
      if (evaluation.turns) evaluation.count ||= 1;
      if (/^(Call|New)Expression$/.test(evaluation.node.type))
        Object.assign(evaluation, since?.probes(evaluation.node));
    });
    flow.skippedCalls = skipped.calls;
    const wentOn = flow.evaluations.some(({ count }) => count > 0);
    flow.calls = Math.max(Number(wentOn), flow.calls - skipped.calls);
    return flow.calls > 0;
  });
}
