import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** Writes the licence of every package that has a file among the bundled `inputs`. */
export function writeNotices(inputs: string[], out: string): void {
  const roots = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  writeFileSync(
    out,
    [...roots]
      .sort()
      .map(notice)
      .join(`\n${'-'.repeat(80)}\n\n`),
  );
}

function notice(root: string): string {
  const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8')) as Record<string, string>;
  const licence = readdirSync(root).find((name) => /^licen[cs]e/i.test(name));
  const text = licence ? readFileSync(path.join(root, licence), 'utf8') : '';
  return `${manifest.name} ${manifest.version} (${manifest.license})\n\n${text}`;
}
