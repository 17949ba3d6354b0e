import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { slice } from './intrinsics';

const OUR_SCRIPTS = ['agent-', 'loader-', 'typescript.js'].flatMap((name) => {
  const file = path.join(__dirname, name);
  return [file, pathToFileURL(file).href];
});

export function isOurScript(url: string): boolean {
  for (let at = 0; at < OUR_SCRIPTS.length; at++) {
    const start = OUR_SCRIPTS[at] ?? '';
    if (slice(url, 0, start.length) === start) return true;
  }
  return false;
}
