import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { InputError } from '../report/input-error';
import type { Profile, SamplerName, Site } from '../report/profile';
import { totalBytes } from '../report/rows';
import { formatBytes } from '../report/units';
import { intervalNear } from './agent/pace';
import type { PlannedLaunch } from './launch';

const PACKAGE = 'v8-profiler-next';
/** Dead samples take no memory, but each has cost time. */
const MOST_SAMPLES = 100_000;
/** In standard deviations of the two runs' samples. */
const NOISE = 3.5;
/** Lines with a sample in one run and none in the other always add up to a little. */
const LEAST_TO_TELL = { bytes: 5_000_000, share: 0.2 };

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
  const { warnings } = profile.run;
  profile.run.retainedBy = sampler;
  for (const site of profile.files.flatMap(({ sites }) => sites)) site.retainedBytes = 0;
  if (alive.run.state !== 'complete')
    warnings.push('The retained bytes are those of the last checkpoint of the second run.');

  const files = new Map(profile.files.map((file) => [file.path, file]));
  let beyond = 0;
  for (const { path: name, hash, sites } of alive.files.filter((file) => file.sites.some(({ bytes }) => bytes > 0))) {
    const file = files.get(name);
    if (file?.hash && hash && file.hash !== hash) {
      warnings.push(`${name} changed between the two runs, so it has no retained bytes.`);
      continue;
    }
    const allocated = byLine(file?.sites ?? []);
    for (const [line, kept] of byLine(sites)) beyond += retainOnLine(allocated.get(line) ?? [], kept);
  }
  const total = totalBytes(alive);
  const noise = NOISE * Math.sqrt(total * (profile.run.samplingInterval + alive.run.samplingInterval));
  if (beyond > Math.max(noise, LEAST_TO_TELL.bytes, LEAST_TO_TELL.share * total)) {
    warnings.push(
      `The second run kept ${formatBytes(beyond)} more than the first allocated on the same lines, and that is not ` +
        'shown. Give both runs the same work.',
    );
  }
}

/** No site retains more than it allocated. Returns the bytes of `kept` for which the line has no room. */
function retainOnLine(allocated: Site[], kept: Site[]): number {
  const give = (site: Site | undefined, bytes: number): number => {
    const given = site ? Math.min(bytes, site.bytes - (site.retainedBytes ?? 0)) : 0;
    if (site) site.retainedBytes = (site.retainedBytes ?? 0) + given;
    return bytes - given;
  };
  const twinOf = ({ column, nameColumn, kind, class: made }: Site): Site | undefined =>
    allocated.find(
      (site) => site.column === column && site.nameColumn === nameColumn && site.kind === kind && site.class === made,
    );
  const left = kept.reduce((sum, site) => sum + give(twinOf(site), site.bytes), 0);
  // The two runs may split a line's samples differently among its sites.
  return allocated.toSorted((a, b) => b.bytes - a.bytes).reduce((bytes, site) => give(site, bytes), left);
}

function byLine(sites: Site[]): Map<number, Site[]> {
  const lines = new Map<number, Site[]>();
  for (const site of sites) if (!lines.get(site.line)?.push(site)) lines.set(site.line, [site]);
  return lines;
}
