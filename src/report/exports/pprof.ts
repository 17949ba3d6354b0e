import { gzipSync } from 'node:zlib';
import * as pprof from 'pprof-format';
import type { Profile } from '../profile';
import { callersOf, lineStacks } from './stacks';

/** A gzipped pprof profile with Go's sample types for allocations, and line numbers. */
export function toPprof(profile: Profile, keep: (file: string) => boolean): Uint8Array {
  const stringTable = new pprof.StringTable();
  const valueType = (type: string, unit: string): pprof.ValueType =>
    new pprof.ValueType({ type: stringTable.dedup(type), unit: stringTable.dedup(unit) });
  const locations = new Map<string, pprof.Location>();
  const locate = ({ function: number, line }: { function: number; line: number | undefined }): number => {
    const key = `${number}:${line}`;
    const own = new pprof.Line({ functionId: number + 1, line: line ?? profile.functions[number]?.line });
    const location = locations.get(key) ?? new pprof.Location({ id: locations.size + 1, line: [own] });
    locations.set(key, location);
    return Number(location.id);
  };
  const sample = lineStacks(profile, keep).map(
    (stack) =>
      new pprof.Sample({
        locationId: [stack, ...callersOf(profile, stack.call)].map(locate),
        value: [stack.objects, stack.bytes],
      }),
  );
  const functions = profile.functions.map(
    ({ name, file, line }, at) =>
      new pprof.Function({
        id: at + 1,
        name: stringTable.dedup(name),
        filename: stringTable.dedup(profile.files[file]?.path ?? ''),
        startLine: line,
      }),
  );
  const encoded = new pprof.Profile({
    sampleType: [valueType('alloc_objects', 'count'), valueType('alloc_space', 'bytes')],
    periodType: valueType('space', 'bytes'),
    period: Math.round(profile.run.samplingInterval),
    timeNanos: BigInt(Date.parse(profile.run.startedAt) || 0) * 1_000_000n,
    durationNanos: BigInt(Math.round(profile.run.durationMs)) * 1_000_000n,
    sample,
    location: [...locations.values()],
    function: functions,
    stringTable,
  }).encode();
  return gzipSync(encoded);
}
