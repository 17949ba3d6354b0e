// `npm run bench:heap`: what --strings and --retained cost on a heap of 500 MB, beside a plain run.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { readProfile } from '../src/profiler/profile-file';
import { siteRows } from '../src/report/rows';
import { formatTable } from '../src/report/table';
import { formatBytes, formatWhole } from '../src/report/units';
import { CLI, runWatched, withScratch } from './harness';

const PROGRAM = `
const json = JSON.stringify({ id: 1, status: 'awaiting confirmation', tags: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] });
globalThis.rows = Array.from({ length: 2_250_000 }, () => JSON.parse(json));
`;

void withScratch(async (scratch) => {
  const [program, out] = [path.join(scratch, 'rows.js'), path.join(scratch, 'profile.json')];
  writeFileSync(program, PROGRAM);
  const plain = await runWatched([program]);
  const rows = [{ name: 'plain', seconds: plain.seconds, program: plain.parent, own: 0, found: '' }];
  for (const flags of [[], ['--retained'], ['--strings']]) {
    const { seconds, parent, children } = await runWatched([
      CLI,
      'profile',
      '--quiet',
      '--out',
      out,
      ...flags,
      program,
    ]);
    const profile = readProfile(out);
    const retained = siteRows(profile).reduce((sum, { retainedBytes = 0 }) => sum + retainedBytes, 0);
    const found = [
      `peak heap ${formatBytes(profile.run.engine?.peakHeapBytes ?? 0)}`,
      retained > 0 && `≈${formatBytes(retained)} retained`,
      profile.strings?.[0] && `${formatWhole(profile.strings[0].copies)} copies`,
    ];
    rows.push({
      name: ['profile', ...flags].join(' '),
      seconds,
      program: children,
      own: parent,
      found: found.filter(Boolean).join(', '),
    });
  }
  console.log(
    formatTable(rows, [
      { title: 'run', cell: ({ name }) => name },
      {
        title: 'time',
        numeric: true,
        cell: ({ seconds }) => `${seconds.toFixed(1)} s (${(seconds / plain.seconds).toFixed(1)}×)`,
      },
      {
        title: "program's memory",
        numeric: true,
        cell: (row) => `${formatBytes(row.program)} (${(row.program / plain.parent).toFixed(1)}×)`,
      },
      { title: "alloclens's", numeric: true, cell: ({ own }) => formatBytes(own) },
      { title: 'found', cell: ({ found }) => found },
    ]),
  );
});
