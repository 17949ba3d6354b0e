// The one place that knows how each operating system spells and compares paths. It does no I/O.
import path from 'node:path';
import { fileURLToPath } from 'node:url';

type Platform = NodeJS.Platform;

/** The same text for two spellings of one path. On a disk that does tell letter case apart, ask `FileMap` instead. */
export function pathKey(file: string, platform: Platform = process.platform): string {
  return partsOf(file, platform)
    .map((part) => fold(part, platform))
    .join('/');
}

/** `file` from `folder`, with `/` on every platform, or undefined where it is not inside. */
export function pathInside(folder: string, file: string, platform = platformOf(folder)): string | undefined {
  if (!(platform === 'win32' ? path.win32 : path.posix).isAbsolute(file)) return undefined;
  const [outer, parts] = [partsOf(folder, platform), partsOf(file, platform)];
  const isInside = outer.every((part, at) => fold(part, platform) === fold(parts[at] ?? '/', platform));
  return isInside ? parts.slice(outer.length).join('/') : undefined;
}

/**
 * The path in a script's URL, or undefined where it names no file. Some loaders give a path in place of a URL. This
 * also runs on the program's threads, so it uses no regex.
 */
export function pathOfUrl(url: string, platform: Platform = process.platform): string | undefined {
  const windows = platform === 'win32';
  let file = url;
  if (url.startsWith('file:')) {
    try {
      // The inspector writes \\server\share with no host and four slashes.
      const hasShare = windows && url.startsWith('file:////');
      file = hasShare ? decodeURIComponent(new URL(url).pathname) : fileURLToPath(url, { windows });
    } catch {
      return undefined;
    }
  }
  if (!windows) return path.posix.isAbsolute(file) ? file : undefined;
  return path.win32.isAbsolute(file) ? plainWindowsPath(file) : undefined;
}

/** Without the prefix for long paths, and with the drive in upper case. VS Code writes it in lower case. */
export function plainWindowsPath(file: string): string {
  let plain = path.win32.normalize(file);
  if (plain.startsWith('\\\\?\\UNC\\')) plain = `\\\\${plain.slice('\\\\?\\UNC\\'.length)}`;
  else if (plain.startsWith('\\\\?\\')) plain = plain.slice('\\\\?\\'.length);
  return plain[1] === ':' ? plain.slice(0, 1).toUpperCase() + plain.slice(1) : plain;
}

/** A profile may come from another system than this one. */
function platformOf(folder: string): Platform {
  if (/^([a-z]:|\\\\)/i.test(folder)) return 'win32';
  return process.platform === 'win32' ? 'linux' : process.platform;
}

function partsOf(file: string, platform: Platform): string[] {
  if (platform === 'win32') return plainWindowsPath(file).replace(/\\+$/, '').split('\\');
  const plain = path.posix.normalize(file).replace(/\/$/, '');
  // On macOS these three are links into /private.
  return (platform === 'darwin' ? plain.replace(/^\/private(?=\/(var|tmp|etc)(\/|$))/i, '') : plain).split('/');
}

/** Windows and macOS ignore letter case. macOS also takes "é" and "e" with a combining accent for the same. */
function fold(part: string, platform: Platform): string {
  if (platform === 'darwin') return part.normalize('NFC').toLowerCase();
  return platform === 'win32' ? part.toLowerCase() : part;
}
