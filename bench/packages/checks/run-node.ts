import { spawnSync } from 'node:child_process';

/** What Node prints. Throws on any other exit status than these. */
export function runNode(folder: string, args: string[], statuses = [0]): string {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 120_000,
  });
  if (status === null || !statuses.includes(status) || stdout === '') {
    const printed = error?.message ?? (stderr || stdout || 'It printed nothing.');
    throw new Error(`Node ended with status ${status} in ${folder}:\n${printed.slice(0, 2000)}`);
  }
  return stdout;
}
