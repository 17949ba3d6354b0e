import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readProfile } from '../../src/profiler/profile-file';
import type { Profile } from '../../src/report/profile';

const CLI = path.join(__dirname, '..', '..', 'dist', 'cli.js');

export interface Runner {
  node: string;
  scratch: string;
}

/** Runs the built command line, as a user would. */
export function profileOf({ node, scratch }: Runner, args: string[], flags: string[] = []): Profile {
  const out = path.join(scratch, 'profile.json');
  const options = ['--quiet', '--no-source-maps', '--node', node, '--out', out];
  run(process.execPath, [CLI, 'profile', ...options, ...flags.map((flag) => `--node-arg=${flag}`), ...args]);
  return readProfile(out);
}

export function totalOf({ files }: Profile, figure: 'objects' | 'bytes'): number {
  return files.flatMap(({ sites }) => sites).reduce((sum, site) => sum + site[figure], 0);
}

/** All the bytes that V8's sampler sees in a run with no coverage and no flags but these. */
export function sampledBytes({ node, scratch }: Runner, args: string[], flags: string[] = []): number {
  const preload = path.join(scratch, 'sample.cjs');
  const out = path.join(scratch, 'bytes.txt');
  writeFileSync(
    preload,
    `const session = new (require('node:inspector').Session)();
    session.connect();
    session.post('HeapProfiler.startSampling', {
      samplingInterval: 16384, includeObjectsCollectedByMajorGC: true, includeObjectsCollectedByMinorGC: true,
    });
    process.on('exit', () => session.post('HeapProfiler.stopSampling', (_, { profile }) => {
      const bytes = profile.samples.reduce((sum, { size }) => sum + size, 0);
      require('node:fs').writeFileSync(${JSON.stringify(out)}, String(bytes));
    }));`,
  );
  run(node, [...flags, '--require', preload, ...args]);
  return Number(readFileSync(out, 'utf8'));
}

function run(command: string, args: string[]): void {
  const { status } = spawnSync(command, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}.`);
}
