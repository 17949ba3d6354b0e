// No rule of a package's linter may have more problems after the fix.
import type { Checkout } from '../checkout';
import { added, type Baseline, describe, type Problem } from './baseline';
import { LINTERS, SYNTAX_ERROR } from './linters';

export function lintBaseline(checkout: Checkout): Baseline {
  const { name, origin } = checkout.entry.tooling.linter;
  const { files, problems } = LINTERS[name](checkout);
  if (files.length === 0) throw new Error(`${name} linted no file.`);
  const unread = problems.find(({ rule }) => rule === SYNTAX_ERROR);
  if (unread) throw new Error(`${name} runs no rule on a file that it cannot parse: ${describe(unread)}`);
  return {
    summary: `${name}, ${origin}: ${problems.length} in ${files.length} files`,
    files,
    differences: () => {
      const after = LINTERS[name](checkout);
      const skipped = files.filter((file) => !after.files.includes(file));
      return [...skipped.map((file) => `${file} is no longer linted`), ...risenRules(problems, after.problems)];
    },
  };
}

function risenRules(before: Problem[], after: Problem[]): string[] {
  return [...new Set(after.map(({ rule }) => rule))].flatMap((rule) => {
    const ofRule = (problems: Problem[]): Problem[] => problems.filter((problem) => problem.rule === rule);
    const [old, now] = [ofRule(before), ofRule(after)];
    if (now.length <= old.length) return [];
    const lines = added(old, now, ({ file, message }) => `${file} ${message}`).map(describe);
    return [[`${rule}: ${old.length} before, ${now.length} after`, ...lines].join('\n  ')];
  });
}
