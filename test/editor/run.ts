// Runs the editor tests: on code-server on Linux, and on desktop VS Code elsewhere or with --desktop.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { CACHE } from '../../scripts/other-nodes';
import { createHome, ROOT, startCodeServer } from './hosts/code-server';
import { runMocha } from './mocha-run';

const desktop = process.argv.includes('--desktop') || process.platform !== 'linux';
const suite = path.join(ROOT, '.vscode-test/suite.js');

async function runSuite() {
  const entryPoints = [path.join(__dirname, 'suite/index.ts')];
  buildSync({ entryPoints, outfile: suite, bundle: true, platform: 'node', external: ['vscode', 'mocha'] });
  const home = createHome();
  const results = () => JSON.parse(readFileSync(path.join(home, 'results.json'), 'utf8'));
  if (desktop) {
    try {
      const launchArgs = [path.join(home, 'project'), `--user-data-dir=${path.join(home, 'data')}`];
      await runTests({ extensionDevelopmentPath: ROOT, extensionTestsPath: suite, launchArgs, cachePath: CACHE });
      return results();
    } finally {
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    }
  }
  const { page, open, remote, close } = await startCodeServer(home);
  try {
    let end;
    const ended = new Promise((resolve) => (end = resolve));
    setTimeout(end, 600_000).unref();
    await page.exposeFunction('codeAutomationLog', () => undefined);
    await page.exposeFunction('codeAutomationExit', end);
    await open(Object.entries({ extensionDevelopmentPath: remote(ROOT), extensionTestsPath: remote(suite) }));
    await ended;
    return results();
  } finally {
    await close();
  }
}

async function main() {
  const parts = {
    suite: runSuite,
    bundle: () => runMocha(() => require('./bundle.test')),
    ...(!desktop && { browser: () => runMocha(() => require('./packaged.browser')) }),
  };
  const only = process.argv.slice(2).filter((arg) => arg in parts);
  const all = [];
  for (const title of only.length > 0 ? only : Object.keys(parts)) {
    const results = await parts[title]().catch((error) => [{ title, error: error.message }]);
    if (results.length === 0) results.push({ title, error: 'No test ran.' });
    for (const { title, error } of results) console.log(error ? `FAIL ${title}\n${error}` : `ok   ${title}`);
    all.push(...results);
  }
  const failed = all.filter(({ error }) => error).length;
  console.log(`${all.length - failed} passed, ${failed} failed`);
  process.exit(failed > 0 ? 1 : 0);
}

process.once('SIGINT', () => process.exit(130));
void main();
