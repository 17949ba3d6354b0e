// `npm run bench:overhead -- [--node 20,24] [--part libraries|start]... [--seconds 5] [LIBRARY...]`
// The whole `alloclens profile` command beside a plain run and `node --heap-prof`. Exits with 1 where a target is missed.
import { parseArgs } from 'node:util';
import { nodeOfVersion } from '../scripts/other-nodes';
import { libraries } from './overhead/libraries';
import { start } from './overhead/start';
import { WORKLOADS } from './programs';
import { majorsOf, named } from './selection';

const PARTS = Object.entries({ libraries, start }).map(([name, run]) => ({ name, run }));
const LIBRARIES = ['acorn', 'marked', 'js-yaml', 'luxon', 'streaming-iterables', 'immutable', 'three'];

const { values, positionals } = parseArgs({
  options: {
    node: { type: 'string' },
    part: { type: 'string', multiple: true },
    seconds: { type: 'string', default: '5' },
  },
  allowPositionals: true,
});
const workloads = named(WORKLOADS, positionals.length > 0 ? positionals : LIBRARIES);
const leastSeconds = Number(values.seconds);
if (!(leastSeconds > 0)) throw new Error(`"${values.seconds}" is no number of seconds.`);
for (const major of majorsOf(values.node)) {
  for (const part of named(PARTS, values.part)) {
    if (part.run({ node: nodeOfVersion(major), major, workloads, leastSeconds })) continue;
    console.log('This misses its target.\n');
    process.exitCode = 1;
  }
}
