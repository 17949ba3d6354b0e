// for (const line of lines) if (/^todo/.test(line)) …   becomes   if (TODO_PATTERN.test(line)) …
import { T } from '../syntax/nodes';
import { constantReport, type Rule } from './rule';

export const constantRegex: Rule = {
  name: 'constant-regex',
  check(context) {
    if (context.constant?.kind !== 'regex') return undefined;
    // For a literal V8 keeps the compiled pattern, so only one small object is made again.
    const isLiteral = context.node.type === T.Literal;
    return constantReport(context, isLiteral ? 'regex object' : 'regex', isLiteral ? 'info' : 'warning');
  },
};
