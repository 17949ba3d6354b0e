// for (const line of lines) if (/^todo/.test(line)) …   becomes   if (TODO_PATTERN.test(line)) …
import { T } from '../syntax/nodes';
import { constantReport, type Rule } from './rule';

export const rule: Rule = {
  name: 'constant-regex',
  summary: 'A regex with a constant pattern is built repeatedly.',
  help: {
    cost: 'Each evaluation makes a new regex object, and `new RegExp` also has to look its pattern up or compile it.',
    remedy:
      'Build it once, in a `const` outside the hot code. With the flag `g` or `y`, mind that a shared regex keeps its `lastIndex`.',
  },
  check(context) {
    if (context.constant?.kind !== 'regex') return undefined;
    // For a literal V8 keeps the compiled pattern, so only one small object is made again.
    const isLiteral = context.node.type === T.Literal;
    return constantReport(context, isLiteral ? 'regex object' : 'regex', isLiteral ? 'info' : 'warning');
  },
};
