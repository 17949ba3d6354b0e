// `npm run bench:suites -- [--node 20,24] [PACKAGE...]`: real packages' own tests, plainly and under the profiler, with
// an empty cache and then with the cache that this left. Exits with 1 on any difference, and where a run shows nothing.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { nodeOfVersion } from '../scripts/other-nodes';
import { readProfile } from '../src/profiler/profile-file';
import type { Profile } from '../src/report/profile';
import { formatTable } from '../src/report/table';
import { CLI, withScratch } from './harness';
import { copyOf, nameOf } from './packages/copies';
import { ONLY_TESTED, type Package, PACKAGES } from './packages/list';
import { passedOf, resultsOf, testSuiteOf, withoutTimes } from './packages/test-suite';
import { majorsOf, named } from './selection';

const TIMEOUT_MS = 300_000;
const TEST_FILE = /(^|[\\/])(tests?|spec)[\\/]|\.config\./;

interface Run {
  results: string[];
  /** Both streams and the exit code, line by line. */
  output: string[];
}

interface Comparison {
  library: string;
  runner: string;
  plain: Run;
  /** In the package's files that are no tests. */
  countedSites: number;
  problems: string[];
}

function run(node: string, args: string[], cwd: string, cache: string): Run {
  const env = { ...process.env, XDG_CACHE_HOME: cache };
  const options = { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: TIMEOUT_MS } as const;
  const { stdout, stderr, status, error } = spawnSync(node, args, options);
  if (error) throw error;
  return { results: resultsOf(stdout), output: withoutTimes(`${stdout}\n${stderr}\nexit code ${status}`).split('\n') };
}

function firstDifference(plain: string[], profiled: string[]): string | undefined {
  for (let at = 0; at < Math.max(plain.length, profiled.length); at++) {
    if (plain[at] !== profiled[at])
      return `\n  plain:    ${plain[at] ?? '(nothing)'}\n  profiled: ${profiled[at] ?? '(nothing)'}`;
  }
  return undefined;
}

function countedSitesOf({ files }: Profile, folder: string): number {
  return files
    .filter((file) => file.path.startsWith(folder + path.sep) && !TEST_FILE.test(path.relative(folder, file.path)))
    .flatMap(({ sites }) => sites.filter(({ count }) => count > 0)).length;
}

function compare(entry: Package, node: string, scratch: string): Comparison {
  const folder = copyOf(entry, 'profiled');
  const { runner, args } = testSuiteOf(entry, folder)!;
  const out = path.join(scratch, 'profile.json');
  const plain = run(node, args, folder, scratch);
  const problems = passedOf(plain.results) === 0 ? ['No test passed in the plain run.'] : [];
  const counts = ['cold', 'warm'].map((cache) => {
    rmSync(out, { force: true });
    const profiled = run(node, [CLI, 'profile', '--quiet', '--out', out, '--', node, ...args], folder, scratch);
    const inResults = firstDifference(plain.results, profiled.results);
    const difference = inResults ?? firstDifference(plain.output, profiled.output);
    if (difference)
      problems.push(`With a ${cache} cache, ${inResults ? 'a test' : 'the output'} differs:${difference}`);
    const profile = existsSync(out) ? readProfile(out) : undefined;
    const counted = profile ? countedSitesOf(profile, folder) : 0;
    const notes = profile?.run.warnings.join(' ') ?? 'No profile was saved.';
    if (counted === 0) problems.push(`With a ${cache} cache, the package's files have no counts. ${notes}`);
    return counted;
  });
  return { library: entry.library, runner, plain, countedSites: Math.min(...counts), problems };
}

const { values, positionals } = parseArgs({ options: { node: { type: 'string' } }, allowPositionals: true });
const tested = [...PACKAGES.filter(({ tape, vitest }) => tape ?? vitest), ...ONLY_TESTED];
const entries = named(
  tested.map((entry) => ({ ...entry, name: nameOf(entry) })),
  positionals,
);
for (const major of majorsOf(values.node)) {
  const comparisons = entries.map((entry) => withScratch((scratch) => compare(entry, nodeOfVersion(major), scratch)));
  const table = formatTable(comparisons, [
    { title: `Node ${major}`, cell: ({ library }) => library },
    { title: 'runner', cell: ({ runner }) => runner },
    { title: 'tests', numeric: true, cell: ({ plain }) => String(plain.results.length) },
    { title: 'pass', numeric: true, cell: ({ plain }) => String(passedOf(plain.results)) },
    { title: 'sites counted', numeric: true, cell: ({ countedSites }) => String(countedSites) },
    { title: 'tests and output', cell: ({ problems }) => (problems.length === 0 ? 'same' : 'FAILED') },
  ]);
  console.log(`${table}\n`);
  for (const { library, problems } of comparisons) {
    for (const problem of problems) console.log(`${library}: ${problem}\n`);
    if (problems.length > 0) process.exitCode = 1;
  }
}
