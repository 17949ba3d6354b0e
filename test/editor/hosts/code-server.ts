// A real VS Code in a browser, with a home of its own, that reaches nothing but this machine.
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { installChromium, installCodeServer } from './install';

export const ROOT = path.resolve(__dirname, '../../..');

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'chat.disableAIFeatures': true,
  'typescript.disableAutomaticTypeAcquisition': true,
  'npm.fetchOnlinePackageInfo': false,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'terminal.integrated.gpuAcceleration': 'off',
  'security.workspace.trust.startupPrompt': 'never',
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
};

export function createHome(settings = {}) {
  // Only the native call expands a short name on Windows, such as RUNNER~1.
  const home = realpathSync.native(mkdtempSync(path.join(os.tmpdir(), 'alloclens-')));
  for (const folder of ['project', 'data/User']) mkdirSync(path.join(home, folder), { recursive: true });
  writeFileSync(path.join(home, 'data/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  return home;
}

export async function startCodeServer(home: string, { packaged = false, trusted = true } = {}) {
  const { node, entry } = installCodeServer();
  const executablePath = installChromium();
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const base = [entry, `--config=${home}/config.yaml`, `--user-data-dir=${home}/data`, `--extensions-dir=${home}/ext`];
  const install = (file: string) => void execFileSync(node, [...base, '--force', '--install-extension', file], { env });
  if (packaged) install(packageOnce());
  const off = ['telemetry', 'update-check', 'proxy', 'getting-started-override'];
  if (trusted) off.push('workspace-trust');
  const flags = ['--bind-addr=127.0.0.1:0', '--auth=none'];
  // Mocha in the extension host needs the driver, but it hides notifications.
  if (!packaged) flags.push('--vscode-option', 'enable-smoke-test-driver');
  const server = spawn(node, [...base, ...flags, ...off.map((name) => `--disable-${name}`)], { env, detached: true });
  const kill = () => {
    if (server.exitCode === null) process.kill(-server.pid!, 'SIGKILL');
  };
  process.once('exit', kill);
  const address = await new Promise<string>((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer) => {
      const match = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec((output += chunk));
      if (match) resolve(match[1]!);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`code-server ended:\n${output}`)));
  });
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
  return {
    page,
    home,
    install,
    remote: (file: string) => `vscode-remote://${address}${file}`,
    /** `what` may also name a `workspace` file, or be `{ ew: 'true' }` for a window with no folder. */
    open(payload: [string, string][], what: Record<string, string> = { folder: `${home}/project` }) {
      const query = new URLSearchParams({ ...what, payload: JSON.stringify(payload) });
      return page.goto(`http://${address}/?${query}`);
    },
    async close() {
      await browser.close();
      process.off('exit', kill);
      kill();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

const packages = new Map<string, string>();
/** The path of the .vsix that `npm run package` makes with these flags. */
export function packageOnce(...flags: string[]): string {
  const key = flags.join(' ');
  const made = packages.get(key);
  if (made) return made;
  const out = path.join(ROOT, `.vscode-test/alloclens-${process.pid}-${packages.size}.vsix`);
  process.once('exit', () => rmSync(out, { force: true }));
  mkdirSync(path.dirname(out), { recursive: true });
  execFileSync(process.execPath, [require.resolve('tsx/cli'), 'scripts/package.ts', ...flags, '--out', out], {
    cwd: ROOT,
  });
  packages.set(key, out);
  return out;
}
