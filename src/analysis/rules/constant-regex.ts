// for (const line of lines) if (/^todo/.test(line)) …   becomes   if (TODO_PATTERN.test(line)) …
import type { Rule } from './rule';

export const constantRegex: Rule = {
  name: 'constant-regex',
  // V8 keeps the compiled pattern, so only one small object is made again.
  match: (value) => (value.kind === 'regex' ? { noun: 'regex object', severity: 'info' } : undefined),
};
