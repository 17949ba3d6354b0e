import { flameGraphHtml } from '../../flame-graph/page';
import { shortPath } from '../../report/paths';
import { SMALL_CALLS_NAME, type CallNode, type Profile } from '../../report/profile';

/** The page passes through the extension host in one task, which must stay short. */
const MOST_CALLS = 4000;

export function flamePage(profile: Profile): string {
  const { files, functions, run } = profile;
  return flameGraphHtml({
    ...profile,
    run: { ...run, command: run.command.map((word) => shortPath(run.cwd, word)) },
    files: [...files, { path: '(v8)', package: 'node', hash: null, sites: [] }],
    functions: [...functions, { file: files.length, name: SMALL_CALLS_NAME, line: 1, column: 1 }],
    calls: heaviestCalls(profile.calls, MOST_CALLS, functions.length),
  });
}

/** Keeps at most `most` calls with their totals. The others become leaves of the function `small`. */
export function heaviestCalls(calls: CallNode[], most: number, small: number): CallNode[] {
  if (calls.length <= most) return calls;
  const totals = Float64Array.from(calls, ({ bytes }) => bytes);
  for (let at = calls.length - 1; at >= 0; at--) if (calls[at]!.parent >= 0) totals[calls[at]!.parent]! += totals[at]!;
  const least = totals.toSorted().at(-most - 1)!;
  const kept: CallNode[] = [];
  const moved = new Map([[-1, -1]]);
  calls.forEach((call, at) => {
    const parent = moved.get(call.parent);
    if (parent === undefined) return;
    if (totals[at]! > least) moved.set(at, kept.push({ ...call, parent }) - 1);
    else kept.push({ parent, function: small, bytes: totals[at]! });
  });
  return kept;
}
