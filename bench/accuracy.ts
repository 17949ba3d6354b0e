// `npm run bench:accuracy -- [--node 20,24] [--part NAME]... [--seeds 1,2,3] [--keep FOLDER] [LIBRARY...]`
// docs/accuracy.md says what the figures mean. `--keep` saves each program of the part `inlined`, with its profile and
// with `lines.txt`, the truth beside ours. Exits with 1 where a target is missed.
import { mkdirSync, realpathSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { nodeOfVersion } from '../scripts/other-nodes';
import { agreement } from './accuracy/agreement';
import { bytes } from './accuracy/bytes';
import { inlined } from './accuracy/inlined';
import { lines } from './accuracy/lines';
import { optimized } from './accuracy/optimized';
import { withScratch } from './harness';
import { WORKLOADS } from './programs';
import { majorsOf, named, numbersOf } from './selection';

const PARTS = Object.entries({ lines, optimized, inlined, bytes, agreement }).map(([name, run]) => ({ name, run }));
/** The reported figures are of these. Tune on others. */
const SEEDS = '101,102,103,104,105,106';

async function main(scratch: string): Promise<void> {
  const { values, positionals } = parseArgs({
    options: {
      node: { type: 'string' },
      part: { type: 'string', multiple: true },
      seeds: { type: 'string', default: SEEDS },
      keep: { type: 'string' },
    },
    allowPositionals: true,
  });
  const parts = named(PARTS, values.part);
  if (values.keep) mkdirSync(values.keep, { recursive: true });
  const selection = {
    workloads: named(WORKLOADS, positionals),
    seeds: numbersOf(values.seeds),
    keep: values.keep && realpathSync(values.keep),
  };
  for (const major of majorsOf(values.node)) {
    for (const part of parts) {
      console.log(`\nNode ${major}`);
      if (await part.run({ node: nodeOfVersion(major), major, scratch }, selection)) continue;
      console.log('This misses its target.');
      process.exitCode = 1;
    }
  }
}

withScratch(main).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
