// `npm run test:windows [-- MOCHA ARGUMENTS]`: the tests of the command line, the profiler and the matchers on node.exe.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { copyCheckout } from './windows/checkout';
import { DRIVE_C, installNode, installWine, runNode, stopWine, windowsPath } from './windows/wine';

/** Node 24 crashes as it starts in Wine 8. */
const NODE = Number(process.env.ALLOCLENS_WINDOWS_NODE ?? 20);
const args = ['--require', 'tsx/cjs', 'test/windows/run.ts', ...process.argv.slice(2)];

async function underWine(): Promise<boolean> {
  installWine();
  const node = installNode(NODE);
  // A short name such as RUNNER~1 is what TEMP has on many machines.
  const temp = fs.mkdtempSync(path.join(DRIVE_C, 'TEMP~'));
  try {
    return await runNode(node, args, await copyCheckout(node), { ALLOCLENS_WINE_TEMP: windowsPath(temp) });
  } finally {
    if (!process.env.KEEP_WINE) stopWine();
    fs.rmSync(temp, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function main(): Promise<boolean> {
  if (process.platform === 'linux') return underWine();
  if (process.platform === 'win32') return spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;
  throw new Error('These tests run on Windows, or on Linux under Wine.');
}

main().then(
  (passed) => (process.exitCode = passed ? 0 : 1),
  (error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  },
);
