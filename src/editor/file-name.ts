/** The last part of a path from any platform. A module of Node's keeps its prefix, as in `node:inspect`. */
export function fileName(file: string): string {
  const last = file.split(/[\\/]/).at(-1) ?? file;
  return file.startsWith('node:') && last !== file ? `node:${last}` : last;
}
