import { spawnSync, type ChildProcess } from 'node:child_process';
import { readIfThere } from './disk';

export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  // An orphan stays a zombie in a container whose first process reaps nothing.
  return process.platform !== 'linux' || !readIfThere(`/proc/${pid}/stat`)?.includes(') Z ');
}

/** Ends `child` and all that it has started, by force: its descendants, and the process group that it may lead. */
export function killTree(child: ChildProcess): void {
  const { pid, exitCode, signalCode } = child;
  if (pid === undefined) return;
  // Once it has ended, its number may be another process's.
  const isRunning = exitCode === null && signalCode === null;
  if (process.platform !== 'win32') [-pid, ...(isRunning ? descendantsOf(pid) : [])].forEach(killIfThere);
  else if (isRunning) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  child.kill('SIGKILL');
}

/** Task runners give each task a process group of its own. A slim container has no `ps`, and then none are found. */
function descendantsOf(root: number): number[] {
  const table = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' }).stdout as string | null;
  const rows = (table ?? '').split('\n').map((row) => row.trim().split(/\s+/).map(Number));
  const found = new Set([root]);
  for (const known of found) for (const [pid = root, parent] of rows) if (parent === known) found.add(pid);
  return [...found].slice(1);
}

function killIfThere(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended.
  }
}
