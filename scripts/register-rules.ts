// Two lists of rules must be plain text: `RULE_NAMES`, which code without the parser reads, and the choices of a setting
// in package.json, which VS Code reads. The build keeps both in step with the files in src/analysis/rules.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const FOLDER = 'src/analysis/rules';
const NOT_RULES = ['index', 'names', 'rule'];
/** Each pattern matches what is between the brackets of the list. */
const LISTS = [
  { file: `${FOLDER}/names.ts`, quote: "'", end: ',', pattern: /(?<=RULE_NAMES = \[)[^\]]+/ },
  { file: 'package.json', quote: '"', end: '', pattern: /(?<="alloclens\.disabledRules": \{[^\]]*"enum": \[)[^\]]+/ },
];

/** Puts new rules first, drops those whose file is gone, and keeps the order of the rest. Returns the changed files. */
export function registerRules(root: string): string[] {
  const rules = readdirSync(path.join(root, FOLDER))
    .flatMap((file) => /^([a-z][a-z\d-]*)\.ts$/.exec(file)?.[1] ?? [])
    .filter((name) => !NOT_RULES.includes(name));
  return LISTS.flatMap(({ file, quote, end, pattern }) => {
    const text = readFileSync(path.join(root, file), 'utf8');
    const list = pattern.exec(text)?.[0];
    if (list === undefined) throw new Error(`${file} has no list of rules. Restore it, or update ${__filename}.`);
    const listed: string[] = list.match(/[\w-]+/g) ?? [];
    const names = [...rules.filter((name) => !listed.includes(name)), ...listed.filter((name) => rules.includes(name))];
    if (names.join() === listed.join()) return [];
    const indent = list.slice(0, list.indexOf(quote));
    const items = names.map((name) => indent + quote + name + quote).join(',');
    writeFileSync(path.join(root, file), text.replace(pattern, items + end + list.slice(list.trimEnd().length)));
    return file;
  });
}
