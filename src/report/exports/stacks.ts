import { SMALL_CALLS_NAME, type CallNode, type Profile } from '../profile';

/** What one line allocated under one stack. */
export interface LineStack {
  /** The node of the line's function, or undefined where the stack was too rare to keep. */
  call: CallNode | undefined;
  function: number;
  line: number;
  objects: number;
  bytes: number;
}

/**
 * All bytes of the files that `keep` accepts, by stack and line. Stacks and lines are attributed independently, so a
 * function's lines have the same shares under each of its stacks.
 */
export function lineStacks(profile: Profile, keep: (file: string) => boolean): LineStack[] {
  const remaining = new Map<number, LineStack[]>();
  for (const { sites } of profile.files.filter(({ path }) => keep(path))) {
    for (const { function: number, line, objects, bytes } of sites.filter((site) => site.bytes > 0)) {
      const lines = remaining.get(number) ?? [];
      remaining.set(number, lines);
      const known = lines.find((entry) => entry.line === line);
      if (known) Object.assign(known, { objects: known.objects + objects, bytes: known.bytes + bytes });
      else lines.push({ call: undefined, function: number, line, objects, bytes });
    }
  }
  const stacks = profile.calls.flatMap((call) => {
    const lines =
      profile.functions[call.function]?.name === SMALL_CALLS_NAME ? [] : (remaining.get(call.function) ?? []);
    const share = Math.min(1, call.bytes / lines.reduce((sum, { bytes }) => sum + bytes, 0)) || 0;
    return lines.map((rest) => {
      const part = { ...rest, call, objects: Math.round(rest.objects * share), bytes: Math.round(rest.bytes * share) };
      rest.objects -= part.objects;
      rest.bytes -= part.bytes;
      return part;
    });
  });
  return [...stacks, ...[...remaining.values()].flat()].filter(({ objects, bytes }) => objects + bytes > 0);
}

/** The nodes above `call`, nearest first, each with the line on which it made the next call, if that is known. */
export function callersOf(
  { calls }: Profile,
  call: CallNode | undefined,
): { function: number; line: number | undefined }[] {
  const callers = [];
  for (let below = call, node = calls[call?.parent ?? -1]; node; below = node, node = calls[node.parent]) {
    callers.push({ function: node.function, line: below?.line });
  }
  return callers;
}
