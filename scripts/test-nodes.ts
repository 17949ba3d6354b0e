// `npm run test:nodes [MAJOR...]`: the tests that depend on V8, on each supported Node but the running one.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { nodeOfVersion, SUPPORTED_NODES } from './other-nodes';

const SUITES = ['test/profiler', 'test/testing/trace.test.ts', 'test/testing/matchers.test.ts'];

const named = process.argv.slice(2).map(Number);
const others = SUPPORTED_NODES.filter((major) => major !== Number.parseInt(process.versions.node));
for (const major of named.length > 0 ? named : others) {
  const node = nodeOfVersion(major);
  console.log(`\nNode ${major}`);
  const env = { ...process.env, PATH: [path.dirname(node), process.env.PATH].join(path.delimiter) };
  const { status } = spawnSync(node, [require.resolve('mocha/bin/mocha.js'), '--parallel', ...SUITES], {
    stdio: 'inherit',
    env,
  });
  if (status !== 0) process.exitCode = 1;
}
