// The reference for bytes: V8's sampler in a run with no coverage, no counters and no flags.
import { readFileSync, writeFileSync } from 'node:fs';
import type { HeapProfiler } from 'node:inspector';
import path from 'node:path';
import { timeOf } from '../harness';
import { sum } from '../statistics';
import type { Runner } from './runs';

type Tree = HeapProfiler.SamplingHeapProfileNode;

/** The call tree of all that the program allocates, garbage included. */
export function sampleAlone({ node, scratch }: Runner, args: string[], interval: number): Tree {
  const preload = path.join(scratch, 'sample.cjs');
  const out = path.join(scratch, 'samples.json');
  writeFileSync(
    preload,
    `const session = new (require('node:inspector').Session)();
    session.connect();
    session.post('HeapProfiler.startSampling', {
      samplingInterval: ${interval}, includeObjectsCollectedByMajorGC: true, includeObjectsCollectedByMinorGC: true,
    });
    process.on('exit', () => session.post('HeapProfiler.stopSampling', (_, { profile }) => {
      require('node:fs').writeFileSync(${JSON.stringify(out)}, JSON.stringify(profile.head));
    }));`,
  );
  timeOf(node, ['--require', preload, ...args]);
  return JSON.parse(readFileSync(out, 'utf8')) as Tree;
}

/** The bytes of the functions with this name and of their callees, or without a name, all bytes. */
export function bytesUnder({ callFrame, selfSize, children }: Tree, name?: string): number {
  return name === undefined || name === callFrame.functionName
    ? selfSize + sum(children.map((child) => bytesUnder(child)))
    : sum(children.map((child) => bytesUnder(child, name)));
}
