import { spawnSync } from 'node:child_process';
import which from 'which';

/** Installs Debian packages, and returns whether it did. Only as root, as in a container: it asks for no password. */
export function aptInstall(...packages: string[]): boolean {
  if (process.getuid?.() !== 0 || !which.sync('apt-get', { nothrow: true })) return false;
  console.log(`Installing ${packages.join(', ')} with apt-get.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const aptGet = (...args: string[]): boolean =>
    spawnSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
  aptGet('update');
  return aptGet('install', '-y', '--no-install-recommends', ...packages);
}
