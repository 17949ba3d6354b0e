import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { createHome, ROOT, startCodeServer } from './code-server';
import { runOnDesktop } from './desktop';

/** Calls the `run` of `entry` in VS Code's extension host, and resolves to the results.json that it writes to `home`. */
export async function runInHost(entry: string, { desktop = false, home = createHome() } = {}): Promise<unknown> {
  const outfile = path.join(ROOT, '.vscode-test', `${path.basename(home)}.js`);
  buildSync({ entryPoints: [entry], outfile, bundle: true, platform: 'node', external: ['vscode', 'mocha'] });
  process.once('exit', () => rmSync(outfile, { force: true }));
  const results = (): unknown => JSON.parse(readFileSync(path.join(home, 'results.json'), 'utf8'));
  if (desktop) {
    try {
      await runOnDesktop(outfile, home);
      return results();
    } finally {
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    }
  }
  const { page, open, remote, close } = await startCodeServer(home);
  try {
    let end!: () => void;
    const ended = new Promise<void>((resolve) => (end = resolve));
    setTimeout(end, 600_000).unref();
    const logged: string[] = [];
    await page.exposeFunction('codeAutomationLog', (_: string, args: unknown) => logged.push(JSON.stringify(args)));
    await page.exposeFunction('codeAutomationExit', end);
    await open(Object.entries({ extensionDevelopmentPath: remote(ROOT), extensionTestsPath: remote(outfile) }));
    await ended;
    if (!existsSync(path.join(home, 'results.json')))
      throw new Error(`The extension host wrote no results. Its last words:\n${logged.slice(-8).join('\n')}`);
    return results();
  } finally {
    await close();
  }
}
