// alloclens-disable-line, -next-line and -file, and alloclens-disable … alloclens-enable. Each may name rules.
import { addTo } from '../collections';
import type { TSESTree } from '../syntax/nodes';

const DIRECTIVE = /^[\s*]*alloclens-(disable-line|disable-next-line|disable-file|disable|enable)(?![\w-])([^]*)/;

/** The rules that a comment names. An empty list means all rules. */
type Named = string[];

export function disablingComments(comments: readonly TSESTree.Comment[]): (rule: string, line: number) => boolean {
  const file: Named[] = [];
  const lines = new Map<number, Named[]>();
  const switches: { line: number; rules: Named; off: boolean }[] = [];
  for (const { value, loc } of comments) {
    const [, kind, rest] = DIRECTIVE.exec(value) ?? [];
    if (!kind) continue;
    // A reason may follow, after `--` or a colon.
    const rules =
      rest!
        .split(/\s--|:/)[0]!
        .match(/[\w/-]+/g)
        ?.map((name) => name.replace(/^alloclens\//, '')) ?? [];
    if (kind === 'disable-file') file.push(rules);
    else if (kind === 'disable-line') addTo(lines, loc.start.line, rules);
    else if (kind === 'disable-next-line') addTo(lines, loc.end.line + 1, rules);
    else switches.push({ line: loc.start.line, rules, off: kind === 'disable' });
  }
  return (rule, line) => {
    const covers = (rules: Named): boolean => rules.length === 0 || rules.includes(rule);
    if (file.some(covers) || lines.get(line)?.some(covers)) return true;
    return switches.findLast((entry) => entry.line <= line && covers(entry.rules))?.off ?? false;
  };
}
