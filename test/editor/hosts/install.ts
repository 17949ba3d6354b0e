// Fetches code-server, the Node that it needs and a Chromium, once for each machine.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import which from 'which';
import { aptInstall } from '../../../scripts/apt';
import { CACHE } from '../../../scripts/other-nodes';

const CODE_SERVER = '4.139.1';
const NODE = '24.23.0';

export function installCodeServer(): { node: string; entry: string } {
  const home = path.join(CACHE, `code-server-${CODE_SERVER}-${process.arch}`);
  if (!existsSync(home)) {
    console.log(`Installing code-server ${CODE_SERVER} into ${home}. This takes a minute or two, once.`);
    requireCompiler();
    mkdirSync(CACHE, { recursive: true });
    // Built aside and then moved, so that an install that was cut off is never taken for a whole one.
    const draft = mkdtempSync(`${home}-draft-`);
    try {
      build(draft);
      if (!existsSync(home)) renameSync(draft, home);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return { node: path.join(home, 'node/bin/node'), entry: path.join(home, 'server/out/node/entry.js') };
}

export function installChromium(): string {
  if (process.env.ALLOCLENS_CHROMIUM) return process.env.ALLOCLENS_CHROMIUM;
  const find = () =>
    ['chromium', 'chromium-browser', 'google-chrome', chromium.executablePath()]
      .map((name) => which.sync(name, { nothrow: true }))
      .find((file) => file && spawnSync(file, ['--version']).status === 0);
  const playwright = path.join(path.dirname(require.resolve('playwright-core/package.json')), 'cli.js');
  let found = find();
  if (!found && aptInstall('chromium')) found = find();
  if (!found && attempt(process.execPath, [playwright, 'install', '--no-shell', 'chromium'])) found = find();
  if (found) return found;
  throw new Error(
    'The editor tests need Chromium. Install it (on Debian: sudo apt-get install chromium), ' +
      'or set ALLOCLENS_CHROMIUM to the path of a Chromium or Chrome.',
  );
}

function build(folder: string): void {
  const node = unpack(`node-linux-${process.arch}@${NODE}`, folder, 'node');
  const server = unpack(`code-server@${CODE_SERVER}`, folder, 'server');
  const env = {
    ...withoutProject(process.env),
    PATH: `${path.join(node, 'bin')}${path.delimiter}${process.env.PATH}`,
    npm_config_nodedir: node,
  };
  for (const part of ['.', 'lib/vscode', 'lib/vscode/extensions'])
    run('npm', ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'], path.join(server, part), env);
  const native = ['@vscode/spdlog', '@vscode/native-watchdog'];
  run('npm', ['rebuild', '--ignore-scripts=false', ...native], path.join(server, 'lib/vscode'), env);
}

function unpack(spec: string, folder: string, name: string): string {
  const target = path.join(folder, name);
  mkdirSync(target);
  const archive = run('npm', ['pack', '--silent', spec], folder, withoutProject(process.env)).trim();
  run('tar', ['-xzf', archive, '-C', target, '--strip-components=1'], folder);
  rmSync(path.join(folder, archive));
  return target;
}

/** `npm run` tells its children where the project is, which must not steer an install elsewhere. */
function withoutProject(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^npm_(package_|config_local_prefix)/.test(name)));
}

function requireCompiler() {
  const missing = ['g++', 'make', 'python3'].filter((tool) => !which.sync(tool, { nothrow: true }));
  if (missing.length > 0 && !aptInstall(...missing))
    throw new Error(`code-server compiles two native modules. Install ${missing.join(', ')} and run this again.`);
}

function attempt(command: string, args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { env, stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}

function run(command: string, args: string[], cwd: string, env = process.env): string {
  const result = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (result.status === 0) return result.stdout;
  throw new Error(`"${command} ${args.join(' ')}" failed in ${cwd}:\n${result.error?.message ?? result.stderr}`);
}
