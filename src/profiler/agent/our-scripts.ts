import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { indexOf, slice } from './intrinsics';

const decode = decodeURIComponent;
const NAMES = ['agent-', 'loader-', 'typescript.js'];
const OUR_PATHS = NAMES.map((name) => path.join(__dirname, name));
// URLs are compared decoded: `pathToFileURL`, the inspector and each version of Node escape different characters.
const OUR_URLS = OUR_PATHS.flatMap((file) => {
  const url = decode(pathToFileURL(file).href);
  // The inspector hands the path to a URL parser, which drops these three and takes a backslash for a slash.
  return [url, url.replaceAll('\t', '').replaceAll('\n', '').replaceAll('\r', '').replaceAll('\\', '/')];
});

/** `name` is a path or a URL. */
export function isOurScript(name: string): boolean {
  if (indexOf(name, 'file:') !== 0) return startsWithOneOf(name, OUR_PATHS);
  try {
    return startsWithOneOf(indexOf(name, '%') < 0 ? name : decode(name), OUR_URLS);
  } catch {
    // A program may give a script any name.
    return false;
  }
}

function startsWithOneOf(text: string, starts: string[]): boolean {
  for (let at = 0; at < starts.length; at++) {
    const start = starts[at] ?? '';
    if (slice(text, 0, start.length) === start) return true;
  }
  return false;
}
