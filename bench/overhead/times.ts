import path from 'node:path';
import { CLI, timeOf, withScratch } from '../harness';
import type { Workload } from '../programs';
import { median } from '../statistics';

export interface Setting {
  node: string;
  major: number;
  workloads: Workload[];
  /** The least that a library's plain run may take. */
  leastSeconds: number;
}

/** In seconds. `cold` is one run with an empty cache, and the others are medians. */
export interface Times {
  plain: number;
  heapProf: number;
  warm: number;
  cold: number;
}

const RUNS = 3;

/** The kinds of run take turns, so that a change in the machine's load reaches them all. */
export function timesOf(node: string, args: string[]): Times {
  return withScratch((scratch) => {
    const env = { ...process.env, XDG_CACHE_HOME: scratch };
    const profile = [CLI, 'profile', '--quiet', '--out', path.join(scratch, 'profile.json'), ...args];
    const cold = timeOf(node, profile, env);
    const runs = Array.from({ length: RUNS }, () => ({
      plain: timeOf(node, args),
      heapProf: timeOf(node, ['--heap-prof', `--heap-prof-dir=${scratch}`, ...args]),
      warm: timeOf(node, profile, env),
    }));
    const middle = (kind: keyof (typeof runs)[number]): number => median(runs.map((run) => run[kind]));
    return { plain: middle('plain'), heapProf: middle('heapProf'), warm: middle('warm'), cold };
  });
}

export const PROFILERS = [
  { title: '--heap-prof', kind: 'heapProf' },
  { title: 'alloclens', kind: 'warm' },
  { title: 'cold cache', kind: 'cold' },
] as const;
