// Runs the editor tests: on code-server on Linux, and on desktop VS Code elsewhere or with --desktop.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { runInHost } from './hosts/in-host';
import { runMocha } from './mocha-run';

const desktop = process.argv.includes('--desktop') || process.platform !== 'linux';

const named = (ending) =>
  readdirSync(__dirname)
    .flatMap((file) => (file.endsWith(ending) ? path.basename(file, ending) : []))
    .sort();

async function main() {
  const parts = {
    suite: () => runInHost(path.join(__dirname, 'suite/index.ts'), { desktop }),
    units: () => runMocha(() => named('.test.ts').forEach((name) => require(`./${name}.test.ts`))),
  };
  for (const name of desktop ? [] : named('.browser.ts'))
    parts[name] = () => runMocha(() => require(`./${name}.browser.ts`));
  const only = process.argv.slice(2).filter((arg) => arg !== '--desktop');
  const unknown = only.find((name) => !(name in parts));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(parts).join(', ')}.`);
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
