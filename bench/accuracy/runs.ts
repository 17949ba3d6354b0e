import path from 'node:path';
import { readProfile } from '../../src/profiler/profile-file';
import type { Profile } from '../../src/report/profile';
import { CLI, timeOf } from '../harness';
import { sum } from '../statistics';

export interface Runner {
  node: string;
  major: number;
  scratch: string;
}

/** Runs the built command line, as a user would. */
export function profileOf({ node, scratch }: Runner, args: string[], options: string[] = []): Profile {
  const out = path.join(scratch, 'profile.json');
  const always = ['--quiet', '--no-source-maps', '--node', node, '--out', out];
  timeOf(process.execPath, [CLI, 'profile', ...always, ...options, ...args]);
  return readProfile(out);
}

export function totalOf({ files }: Profile, figure: 'objects' | 'bytes'): number {
  return sum(files.flatMap(({ sites }) => sites.map((site) => site[figure])));
}
