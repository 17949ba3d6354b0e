// Formats file names and file errors for messages.
import path from 'node:path';

/** From the working directory, unless it is outside. */
export function shown(file: string): string {
  const relative = path.relative('.', file);
  return relative.split(path.sep)[0] === '..' ? file : relative || '.';
}

export function describeProblem(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return 'No such file or folder. Check the path.';
  return code === 'EACCES' || code === 'EPERM' ? 'Permission denied, so it was left as it is.' : message;
}
