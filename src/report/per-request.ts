import { InputError } from './input-error';
import type { Profile, Site } from './profile';

/**
 * `profile` with each figure divided by its HTTP requests, for showing and comparing only. The sampling interval is
 * divided too, which keeps the noise of each figure true.
 */
export function perRequest(profile: Profile, name = 'This profile'): Profile {
  const { run, files, calls } = profile;
  const { requests } = run;
  if (requests === undefined)
    throw new InputError(
      `${name} has no count of requests, as another tool or an earlier version saved it. Record it again.`,
    );
  if (requests === 0)
    throw new InputError(
      `${name} has no figures per request, as its run served no HTTP request. Send some while it runs.`,
    );
  const divide = (site: Site): Site => ({
    ...site,
    count: site.count / requests,
    objects: site.objects / requests,
    bytes: site.bytes / requests,
    ...(site.externalBytes !== undefined && { externalBytes: site.externalBytes / requests }),
    ...(site.retainedBytes !== undefined && { retainedBytes: site.retainedBytes / requests }),
  });
  return {
    ...profile,
    run: { ...run, samplingInterval: run.samplingInterval / requests },
    files: files.map((file) => ({ ...file, sites: file.sites.map(divide) })),
    calls: calls.map((call) => ({ ...call, bytes: call.bytes / requests })),
  };
}
