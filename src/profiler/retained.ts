import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { InputError } from '../report/input-error';
import type { Profile, SamplerName, Site } from '../report/profile';
import { totalBytes } from '../report/rows';
import { intervalNear } from './agent/pace';
import type { PlannedLaunch } from './launch';

const PACKAGE = 'v8-profiler-next';
/** Dead samples take no memory, but each has cost time. */
const MOST_SAMPLES = 100_000;

/** Where the project has the sampler's package. Checked before the first run, so that none is wasted. */
export function findSamplerPackage(
  sampler: SamplerName,
  { script, cwd, node, env }: PlannedLaunch,
): string | undefined {
  if (sampler === 'inspector') return undefined;
  const orElse = 'or leave the sampler at "inspector", which needs no package';
  let file: string;
  try {
    file = createRequire(script ?? path.join(cwd, 'any.js')).resolve(PACKAGE);
  } catch {
    throw new InputError(
      `This project does not have ${PACKAGE}. Install it with "npm install --save-dev ${PACKAGE}", ${orElse}.`,
    );
  }
  const { status, stderr } = spawnSync(node, ['-e', 'require(process.argv[1])', file], { env, encoding: 'utf8' });
  if (status === 0) return file;
  const cause = /^\w*Error.*/m.exec(stderr)?.[0] ?? 'it crashed';
  throw new InputError(
    `${PACKAGE} does not load on this Node (${cause}). Build it again with "npm rebuild ${PACKAGE}", which needs a C++ compiler, ${orElse}.`,
  );
}

export function retainedInterval(first: Profile): number {
  return intervalNear(totalBytes(first) / MOST_SAMPLES);
}

/** Gives every site of `profile` the bytes that `alive`, a second run that sampled only those, has for it. */
export function addRetained(profile: Profile, alive: Profile, sampler: SamplerName): void {
  profile.run.retainedBy = sampler;
  for (const site of profile.files.flatMap(({ sites }) => sites)) site.retainedBytes = 0;
  if (alive.run.state !== 'complete')
    profile.run.warnings.push('The retained bytes are those of the last checkpoint of the second run.');
  const keyOf = ({ line, column, kind, class: made }: Site): string => `${line}:${column}:${kind}:${made}`;

  for (const { sites, ...own } of alive.files.filter((file) => file.sites.some(({ bytes }) => bytes > 0))) {
    let index = profile.files.findIndex((file) => file.path === own.path);
    if (index < 0) index = profile.files.push({ ...own, sites: [] }) - 1;
    const file = profile.files[index]!;
    if (file.hash !== own.hash && file.hash !== null && own.hash !== null) {
      profile.run.warnings.push(`${own.path} changed between the two runs, so it has no retained bytes.`);
      continue;
    }
    const known = new Map(file.sites.map((site) => [keyOf(site), site]));
    for (const site of sites.filter(({ bytes }) => bytes > 0)) {
      const twin = known.get(keyOf(site));
      if (twin) twin.retainedBytes = (twin.retainedBytes ?? 0) + site.bytes;
      else {
        const owner = { ...alive.functions[site.function]!, file: index };
        const same = profile.functions.findIndex(
          (other) => other.file === index && other.line === owner.line && other.name === owner.name,
        );
        const number = same < 0 ? profile.functions.push(owner) - 1 : same;
        file.sites.push({
          ...site,
          function: number,
          count: 0,
          objects: 0,
          bytes: 0,
          exact: true,
          optimizedAway: false,
          retainedBytes: site.bytes,
        });
      }
    }
    file.sites.sort((a, b) => a.line - b.line || a.column - b.column);
  }
}
