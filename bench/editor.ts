// How long the extension holds VS Code's extension host, and how loading grows with the profile.
import { execFileSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readProfile, writeProfile } from '../src/profiler/profile-file';
import type { Profile } from '../src/report/profile';
import { formatTable } from '../src/report/table';
import { formatBytes, formatWhole } from '../src/report/units';
import { createHome, ROOT } from '../test/editor/hosts/code-server';
import { runInHost } from '../test/editor/hosts/in-host';
import type { Results } from './editor/in-host';
import { CLI } from './harness';

const LINES = 20_000;
const MOST_TASK_MS = 50;
const MOST_LOAD_RATIO = 12;
/** For these, VS Code's own TypeScript extension holds the same thread for hundreds of milliseconds. */
const QUIET_TYPESCRIPT = {
  'breadcrumbs.enabled': false,
  'editor.folding': false,
  'editor.codeLens': false,
  'editor.lightbulb.enabled': 'off',
  'editor.semanticHighlighting.enabled': false,
  'javascript.validate.enable': false,
  'javascript.suggestionActions.enabled': false,
};

/** Functions of five lines: three allocate, and one of those has a finding. */
function longFile(): string {
  const functions = Array.from(
    { length: LINES / 5 },
    (_, at) => `exports.step${at} = function (rows) {
  const out = [{ at: ${at} }];
  for (const row of rows) if (new Set([1, ${at}]).has(row)) out.push(row);
  return out.map((row) => [row]);
};
`,
  );
  return functions.join('');
}

const DRIVER = `const ts = require(${JSON.stringify(require.resolve('typescript'))});
const program = ts.createProgram([${JSON.stringify(path.join(ROOT, 'src/report/diff.ts'))}], { strict: true, types: [] });
ts.getPreEmitDiagnostics(program);
program.emit(undefined, () => {});
for (const step of Object.values(require('./long.js'))) for (let i = 0; i < 20; i++) step([1, 2, 3]);
`;

/** Ten copies of every file, function and call. */
function tenfold(profile: Profile): Profile {
  const copies = <Item>(items: Item[], shift: (item: Item, copy: number) => Item): Item[] =>
    Array.from({ length: 10 }, (_, copy) => items.map((item) => shift(item, copy))).flat();
  const { files, functions, calls } = profile;
  return {
    ...profile,
    files: copies(files, (file, copy) => ({
      ...file,
      path: copy === 0 ? file.path : `${file.path}.${copy}.js`,
      sites: file.sites.map((site) => ({ ...site, function: site.function + copy * functions.length })),
    })),
    functions: copies(functions, (entry, copy) => ({ ...entry, file: entry.file + copy * files.length })),
    calls: copies(calls, (call, copy) => ({
      ...call,
      parent: call.parent < 0 ? -1 : call.parent + copy * calls.length,
      function: call.function + copy * functions.length,
    })),
  };
}

async function main(): Promise<void> {
  const home = createHome(QUIET_TYPESCRIPT);
  const inProject = (name: string): string => path.join(home, 'project', name);
  writeFileSync(inProject('long.js'), longFile());
  writeFileSync(inProject('compile.js'), DRIVER);
  execFileSync(process.execPath, [CLI, 'profile', '--quiet', '--out', 'once.json', 'compile.js'], {
    cwd: inProject(''),
  });
  const profile = readProfile(inProject('once.json'));
  writeProfile(inProject('tenfold.json'), tenfold(profile));
  const sites = profile.files.reduce((sum, file) => sum + file.sites.length, 0);
  const size = formatBytes(statSync(inProject('once.json')).size);
  console.log(`The profile: ${size}, ${formatWhole(sites)} sites, ${formatWhole(profile.calls.length)} calls.\n`);

  const { steps, loads } = (await runInHost(path.join(__dirname, 'editor/in-host.ts'), { home })) as Results;
  console.log(
    formatTable(steps, [
      { title: 'step', cell: ({ name }) => name },
      { title: 'longest task, CPU ms', numeric: true, cell: ({ cpuMs }) => cpuMs.toFixed(0) },
      { title: 'by the clock', numeric: true, cell: ({ wallMs }) => wallMs.toFixed(0) },
    ]),
  );
  const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
  const [small, large] = [median(loads.map((load) => load.once)), median(loads.map((load) => load.tenfold))];
  const longest = Math.max(...steps.map(({ cpuMs }) => cpuMs));
  console.log(`\nLongest task: ${longest.toFixed(0)} ms of CPU (at most ${MOST_TASK_MS}).`);
  console.log(
    `Loading, until the marks are drawn: ${formatWhole(small)} ms, and ${formatWhole(large)} ms for ten times the profile: ` +
      `${(large / small).toFixed(1)}× (at most ${MOST_LOAD_RATIO}).`,
  );
  process.exit(longest <= MOST_TASK_MS && large / small <= MOST_LOAD_RATIO ? 0 : 1);
}

process.once('SIGINT', () => process.exit(130));
void main();
