import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';

/** A page of docs/, with `\n` line ends however it was checked out. */
export function readPage(page: string): string {
  return readFileSync(path.join(__dirname, '../../docs', page), 'utf8').replaceAll('\r\n', '\n');
}

/** The page's code blocks in one language. Fails if there are fewer than `least`, so that no check passes on nothing. */
export function examples(page: string, language: string, least = 1): string[] {
  const blocks = readPage(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'));
  const found = Array.from(blocks, (match) => match[1]!);
  assert.ok(
    found.length >= least,
    `docs/${page} has ${found.length} \`\`\`${language} blocks, and the tests run at least ${least}. Add the missing examples.`,
  );
  return found;
}
