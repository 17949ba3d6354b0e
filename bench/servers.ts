// `npm run bench:servers -- [--node 20,24] [NAME...]`: real frameworks and runners under the profiler, the servers under
// bounded load on the loopback address. `gate` names the checks on figures per request. Exits with 1 where one fails.
import { parseArgs } from 'node:util';
import { nodeOfVersion } from '../scripts/other-nodes';
import { formatTable } from '../src/report/table';
import { majorsOf, named } from './selection';
import { APPLICATIONS, EXPRESS } from './servers/applications';
import { checkGate } from './servers/gate';
import { checkHotLine, type HotLine } from './servers/hot-line';
import { Site } from './servers/site';

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: { node: { type: 'string' } }, allowPositionals: true });
  const chosen = named([...APPLICATIONS, { name: 'gate' }], positionals).map(({ name }) => name);
  for (const major of majorsOf(values.node)) {
    const node = nodeOfVersion(major);
    const results: (HotLine & { name: string })[] = [];
    for (const application of APPLICATIONS.filter(({ name }) => chosen.includes(name))) {
      const { name, leastNode = 0 } = application;
      if (major < leastNode) console.log(`${name} needs Node ${leastNode}, so it is not run on Node ${major}.`);
      else results.push({ name, ...(await checkHotLine(new Site(application, node))) });
    }
    const lines = formatTable(results, [
      { title: `Node ${major}`, cell: ({ name }) => name },
      { title: 'first own line', cell: ({ first }) => first },
      { title: 'count', numeric: true, cell: ({ count }) => count },
      { title: 'per request', numeric: true, cell: ({ perRequest }) => perRequest },
      { title: 'result', cell: ({ problems }) => (problems.length === 0 ? 'ok' : `FAILED: ${problems.join(' ')}`) },
    ]);
    if (results.length > 0) console.log(`${lines}\n`);
    const checks = chosen.includes('gate') ? await checkGate(new Site(EXPRESS, node)) : [];
    for (const { name, result, isMet } of checks)
      console.log(`Node ${major}, ${name}: ${result}${isMet ? '' : ' FAILED'}`);
    if (results.some(({ problems }) => problems.length > 0) || checks.some(({ isMet }) => !isMet)) process.exitCode = 1;
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
