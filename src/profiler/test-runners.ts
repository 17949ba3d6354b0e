// A test file is no program of its own. This finds the command by which its project's runner runs that file alone.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../report/input-error';
import { readIfThere } from '../system/disk';

export interface TestRun {
  /** For Node: the runner's script and its arguments. */
  args: string[];
  cwd: string;
  /** What the project's test script sets. */
  env: Record<string, string>;
  /** The runner compiles TypeScript itself. */
  compiles: boolean;
  /** The text of its options and its config, which may name a loader. */
  settings: string;
}

interface Manifest {
  folder: string;
  scripts?: Record<string, unknown>;
  dependencies?: object;
  devDependencies?: object;
  bin?: string | Record<string, string>;
  mocha?: unknown;
}

const RUNNERS = {
  vitest: {
    options: /^(-c|--config|--environment|--globals)$/,
    // Vitest takes a file for the start of a name, which `a.test.tsx` has too.
    args: (file: string) => ['run', file, `--exclude=${asGlob(file)}?*`],
  },
  jest: {
    options: /^(-c|--config|--env|--preset|--rootDir)$/,
    args: (file: string) => ['--runInBand', '--coverage=false', '--runTestsByPath', file],
  },
  mocha: {
    options: /^(-r|--require|--import|--loader|--config|-u|--ui|-t|--timeout|--file|--exit)$/,
    // Mocha adds a file to the `spec` of its config, so all others are ignored.
    args: (file: string) => ['--ignore', `!${asGlob(file)}`, file],
  },
};
type RunnerName = keyof typeof RUNNERS;
const NAMES = Object.keys(RUNNERS) as RunnerName[];
const TAKES_NO_VALUE = /^--(globals|exit)$/;
const STRING_OR_COMMENT = /\/\/.*|\/\*[^]*?\*\/|'(\\.|[^'\\\n])*'|"(\\.|[^"\\\n])*"|`(\\.|[^`\\])*`/g;
const MOCHA_CONFIGS = ['js', 'cjs', 'mjs', 'json', 'jsonc', 'yaml', 'yml'].map((extension) => `.mocharc.${extension}`);

/** Undefined for a file that runs by itself, as one for `node:test`, tape or uvu does. */
export function findTestRun(file: string): TestRun | undefined {
  const text = readIfThere(file) ?? '';
  const imported = importedRunner(text);
  if (!imported && !usesTestGlobals(text)) return undefined;
  const manifests = manifestsAbove(file);
  const name = imported ?? projectsRunner(manifests);
  // A loader may provide such globals.
  if (!name) return undefined;
  const owner = manifests.find((manifest) => uses(manifest, name)) ?? manifests[0];
  const cwd = owner?.folder ?? path.dirname(file);
  const words = commandOf(owner, name);
  const options = optionsIn(words.slice(words.findIndex((word) => isRunner(word, name)) + 1), RUNNERS[name].options);
  const nodeArgs = words.some((word) => word.includes('--experimental-vm-modules'))
    ? ['--experimental-vm-modules']
    : [];
  const assigned = words.flatMap(
    (word) => /^(?!NODE_OPTIONS)([A-Z_]\w*)=([^$`]*)$/.exec(word)?.slice(1).join('=') ?? [],
  );
  const configs = MOCHA_CONFIGS.map((config) => readIfThere(path.join(cwd, config)));
  return {
    args: [
      ...nodeArgs,
      binOf(name, file),
      ...RUNNERS[name].args(path.relative(cwd, file).replaceAll(path.sep, '/')),
      ...options,
    ],
    cwd,
    env: Object.fromEntries(assigned.map((pair) => pair.split(/=(.*)/, 2) as [string, string])),
    compiles: name !== 'mocha',
    settings: [...options, ...configs, JSON.stringify(owner?.mocha)].join(' '),
  };
}

function asGlob(file: string): string {
  return file.replace(/[^\w./-]/g, '?');
}

function importedRunner(text: string): RunnerName | undefined {
  const hasTests = /^\s*(describe|it|test|suite)(\.\w+)*\s*[(`]/m.test(text);
  const [, name] = (hasTests && /\b(?:from|require\()\s*['"](vitest|@jest\/globals|mocha)['"]/.exec(text)) || [];
  return name === '@jest/globals' ? 'jest' : (name as RunnerName | undefined);
}

/** At the start of a line, and neither declared nor imported. */
function usesTestGlobals(text: string): boolean {
  const code = text.replace(STRING_OR_COMMENT, (found) => (found.startsWith('/') ? '' : '``'));
  const name = /^\s*(describe|it|test|suite)(\.\w+)*\s*\(\s*(``|\[|[\w.]+\s*,)/m.exec(code)?.[1];
  const declared = `\\b(function\\s*\\*?|const|let|var|import|as)\\s+${name}\\b|[{(,:]\\s*${name}\\s*[,})]|\\b${name}\\s*=[^=]`;
  return name !== undefined && !new RegExp(declared).test(code);
}

/** The nearest package decides, and in it the test script before the dependencies. */
function projectsRunner(manifests: Manifest[]): RunnerName | undefined {
  for (const manifest of manifests) {
    const scripted = NAMES.find((name) => commandOf(manifest, name).length > 0);
    const name = scripted ?? NAMES.find((other) => uses(manifest, other));
    if (name) return name;
  }
  return undefined;
}

function uses(manifest: Manifest, name: RunnerName): boolean {
  return name in { ...manifest.dependencies, ...manifest.devDependencies } || commandOf(manifest, name).length > 0;
}

/** The words of the command that starts the runner, in `test` or else in another `test…` script. */
function commandOf(manifest: Manifest | undefined, name: RunnerName): string[] {
  const scripts = Object.entries(manifest?.scripts ?? {}).filter(([script]) => script.startsWith('test'));
  const commands = scripts
    .sort(([a], [b]) => a.length - b.length)
    .flatMap(([, script]) => String(script).split(/&&|\|\||;/))
    .map((command) => (command.match(/("[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) => word.replace(/["']/g, '')));
  return commands.find((words) => words.some((word) => isRunner(word, name))) ?? [];
}

function isRunner(word: string, name: RunnerName): boolean {
  return new RegExp(`(^|/)_?${name}(\\.[cm]?js)?$`).test(word);
}

/** Others choose files, reporters or watch mode, which this run must not have. */
function optionsIn(words: string[], kept: RegExp): string[] {
  return words.flatMap((word, at) => {
    const [option = ''] = word.split('=', 1);
    if (!kept.test(option)) return [];
    return option === word && !TAKES_NO_VALUE.test(option) ? words.slice(at, at + 2) : [word];
  });
}

function binOf(name: RunnerName, file: string): string {
  for (const folder of foldersAbove(file)) {
    const installed = readManifest(path.join(folder, 'node_modules', name));
    const bin = typeof installed?.bin === 'string' ? installed.bin : installed?.bin?.[name];
    if (installed && bin !== undefined) return path.join(installed.folder, bin);
  }
  throw new InputError(
    `${path.basename(file)} is a test for ${name}, which is not installed here. Install the project's packages, or name a command: alloclens profile -- npm test`,
  );
}

function manifestsAbove(file: string): Manifest[] {
  return foldersAbove(file).flatMap((folder) => readManifest(folder) ?? []);
}

function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

/** One that cannot be parsed is Node's to report. */
function readManifest(folder: string): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  try {
    return existsSync(file)
      ? { ...(JSON.parse(readIfThere(file)?.replace(/^\uFEFF/, '') ?? '') as object), folder }
      : undefined;
  } catch {
    return undefined;
  }
}
