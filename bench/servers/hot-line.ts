// Whether an application's planted line comes first among the user's lines, with its exact count.
import path from 'node:path';
import { readProfile } from '../../src/profiler/profile-file';
import type { Row } from '../../src/report/rows';
import { formatBytes, formatWhole } from '../../src/report/units';
import { ROWS, TESTS } from './applications';
import type { Site } from './site';

const SKIPPED = 1000;
const REQUESTS = 2000;
const OUT = 'profile.out';

export interface HotLine {
  first: string;
  count: string;
  perRequest: string;
  problems: string[];
}

export async function checkHotLine(site: Site): Promise<HotLine> {
  const { kind, hot, files } = site.application;
  let text = files[hot] ?? '';
  if (kind === 'suite') site.run(site.profiled(OUT));
  else if (kind === 'server')
    await site.serve(site.profiled(OUT, `--skip-requests=${SKIPPED}`), async (server) => {
      await server.load(SKIPPED);
      await server.load(REQUESTS);
    });
  else {
    await site.serve(site.profiled(OUT), async (server) => {
      await server.load(SKIPPED);
      site.write(hot, (text = `// An edit that moves the lines.\n${text}`));
      await server.restarted();
      await server.load(REQUESTS);
    });
  }
  const report = site.alloclens('report', OUT, '--mine', '--format', 'json');
  const [first] = JSON.parse(site.run(report)) as Row[];
  const { run, files: ran } = readProfile(path.join(site.folder, OUT));
  const place = first ? `${path.relative(site.folder, first.file)}:${first.line}` : 'nothing';
  const wanted = {
    place: `${hot}:${text.split('\n').findIndex((line) => line.includes('HOT')) + 1}`,
    count: ROWS * (kind === 'suite' ? TESTS : REQUESTS),
    requests: { suite: 0, server: REQUESTS, watched: SKIPPED + REQUESTS }[kind],
  };
  const bytes = ran.flatMap(({ sites }) => sites).reduce((sum, { bytes }) => sum + bytes, 0);
  return {
    first: place,
    count: formatWhole(first?.count ?? 0),
    perRequest: kind === 'server' ? formatBytes(bytes / REQUESTS) : '-',
    problems: [
      place !== wanted.place && `${wanted.place} is not first.`,
      (first?.count !== wanted.count || !first.exact) && `The count is not exactly ${wanted.count}.`,
      run.requests !== wanted.requests && `It counted ${run.requests} of ${wanted.requests} requests.`,
      run.state !== 'complete' && run.warnings.join(' '),
    ].filter((problem) => typeof problem === 'string'),
  };
}
