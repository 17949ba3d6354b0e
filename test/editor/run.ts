// Runs the editor tests: on code-server on Linux, and on desktop VS Code elsewhere or with --desktop.
import path from 'node:path';
import { runInHost } from './hosts/in-host';
import { runMocha } from './mocha-run';

const desktop = process.argv.includes('--desktop') || process.platform !== 'linux';

async function main() {
  const parts = {
    suite: () => runInHost(path.join(__dirname, 'suite/index.ts'), { desktop }),
    units: () =>
      runMocha(() =>
        ['./bundle.test', './run-store.test', './relocate.test', './flame-page.test', './worker.test'].forEach((file) =>
          require(file),
        ),
      ),
    ...(!desktop && {
      browser: () => runMocha(() => require('./packaged.browser')),
      workspace: () => runMocha(() => require('./workspace.browser')),
      page: () => runMocha(() => require('./page.browser')),
      themes: () => runMocha(() => require('./themes.browser')),
      trial: () => runMocha(() => require('./trial.browser')),
    }),
  };
  const only = process.argv.slice(2).filter((arg) => arg in parts);
  const all = [];
  for (const title of only.length > 0 ? only : Object.keys(parts)) {
    const results = await parts[title]().catch((error) => [{ title, error: error.message }]);
    if (results.length === 0) results.push({ title, error: 'No test ran.' });
    for (const { title, error, ms } of results)
      console.log(error ? `FAIL ${title}\n${error}` : `ok   ${title} (${(ms / 1000).toFixed(1)} s)`);
    all.push(...results);
  }
  const failed = all.filter(({ error }) => error).length;
  console.log(`${all.length - failed} passed, ${failed} failed`);
  process.exit(failed > 0 ? 1 : 0);
}

process.once('SIGINT', () => process.exit(130));
void main();
