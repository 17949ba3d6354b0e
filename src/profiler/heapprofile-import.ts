// Opens the `.heapprofile` of `node --heap-prof`, DevTools or v8-profiler-next. It has functions, but no lines or counts.
import { statSync } from 'node:fs';
import * as z from 'zod/mini';
import { InputError } from '../report/input-error';
import { PROFILE_FORMAT, PROFILE_VERSION, type Profile } from '../report/profile';
import { readIfThere } from '../system/disk';
import { CallSum } from './agent/call-sum';
import { toCallNodes } from './attribution/placement/call-tree';
import { scriptName, type OriginalPosition } from './attribution/placement/origin';
import { ProfileBuilder } from './attribution/placement/profile-builder';
import { sourceFile, type SourceFile } from './attribution/placement/source-file';

/** The default of `node --heap-prof`. The file does not say which was used. */
const USUAL_INTERVAL = 512 * 1024;
const LABEL =
  'This is a function-level profile from another tool: bytes are shown on the first line of their function, and there are no ' +
  'counts. Unless it was recorded with collected objects included, it holds only what was alive at its end.';

const nodeSchema = z.object({
  callFrame: z.object({
    functionName: z.string(),
    scriptId: z.union([z.string(), z.number()]),
    url: z.string(),
    lineNumber: z.int(),
    columnNumber: z.int(),
  }),
  selfSize: z.number(),
  children: z.array(z.unknown()),
});

export function isHeapProfile(data: unknown): data is { head: unknown } {
  return typeof data === 'object' && data !== null && 'head' in data && !('format' in data);
}

export function importHeapProfile({ head }: { head: unknown }, name: string): Profile {
  const saved = statSync(name).mtime;
  const builder = new ProfileBuilder();
  const tree = new CallSum();
  const files = new Map<string, SourceFile>();
  const fileOf = (url: string): SourceFile => {
    const path = scriptName(url);
    // The file has no hash of its sources, so only one that is older than it is taken to be the text that ran.
    const isUnchanged = (): boolean => (statSync(path, { throwIfNoEntry: false })?.mtime ?? saved) < saved;
    const text = files.has(url) ? undefined : readIfThere(path);
    const file = files.get(url) ?? sourceFile(path, text !== undefined && isUnchanged() ? text : undefined);
    files.set(url, file);
    return file;
  };

  const pending: { raw: unknown; above?: { call: number; number: number; place: OriginalPosition } }[] = [
    { raw: head },
  ];
  for (const { raw, above } of pending) {
    const parsed = nodeSchema.safeParse(raw);
    if (!parsed.success) throw new InputError(`${name} is damaged: it is not a whole .heapprofile. Record it again.`);
    const { callFrame, selfSize, children } = parsed.data;
    const { functionName, scriptId, url, lineNumber, columnNumber } = callFrame;
    // v8-profiler-next has numbers for ids, and starts lines at 1. A built-in's bytes are its caller's.
    const start = typeof scriptId === 'number' ? 0 : 1;
    let own = above;
    const isBuiltin = url === '' && Number(scriptId) === 0;
    if (!isBuiltin || (!above && raw !== head)) {
      const place = {
        file: fileOf(url || (isBuiltin ? '(v8)' : '(unknown file)')),
        line: Math.max(1, lineNumber + start),
        column: Math.max(1, columnNumber + start),
      };
      const number = builder.addFunction(functionName || '(anonymous)', place);
      own = { call: tree.enter(above?.call ?? -1, number), number, place };
    }
    const bytes = selfSize < 0 ? selfSize >>> 0 : selfSize;
    if (own && bytes > 0) {
      tree.charge(own.call, bytes);
      builder.addSite(own.place, own.place, {
        function: own.number,
        kind: 'unplaced',
        class: '(unknown)',
        count: 0,
        exact: true,
        objects: 0,
        bytes,
        optimizedAway: false,
      });
    }
    for (const child of children) pending.push({ raw: child, above: own });
  }

  const calls = toCallNodes(tree, builder);
  const run: Profile['run'] = {
    command: [name],
    cwd: process.cwd(),
    node: '',
    startedAt: saved.toISOString(),
    durationMs: 0,
    state: 'complete',
    exitCode: null,
    signal: null,
    processes: 1,
    threads: 1,
    samplingInterval: USUAL_INTERVAL,
    warnings: [LABEL],
  };
  return {
    format: PROFILE_FORMAT,
    version: PROFILE_VERSION,
    run,
    files: builder.toFiles(() => undefined),
    functions: builder.functions,
    calls,
  };
}
