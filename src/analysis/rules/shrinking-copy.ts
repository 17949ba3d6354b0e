// stack = stack.slice(0, -count);   and   text = text.slice(token.length);
// Other code may hold the longer value, and an index changes every use. So there is no fix.
import { quoted } from '../rewrite/code';
import { isMethodCall } from '../rewrite/receivers';
import { textOf } from '../source/indexed-file';
import { T } from '../syntax/nodes';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'shrinking-copy',
  summary: 'An array or a string is copied each time it gets shorter.',
  help: {
    cost: 'Each step makes a new value for what is left.',
    remedy: 'Move an index, or shorten the array in place.',
  },
  goesByBytes: true,
  check({ source, node, costs, when }) {
    if (!/loop|item/.test(when) || !isMethodCall(node, /^(slice|substring|substr)$/)) return undefined;
    const { parent, callee } = node;
    const [start, end] = node.arguments;
    const cost = costs.ofBuiltin(node);
    if (parent.type !== T.AssignmentExpression || textOf(source, parent.left) !== textOf(source, callee.object))
      return undefined;
    if (!start || (end && textOf(source, start) !== '0') || !costs.matters(cost)) return undefined;
    const name = quoted(source, parent.left);
    const remedy = end
      ? `If it is an array that nothing else holds, shorten it in place: \`${name}.length = ${textOf(source, end).startsWith('-') ? `${name}.length + ` : ''}${quoted(source, end)}\``
      : `Keep it whole, and move an index instead: \`position += ${quoted(source, start)}\``;
    return { message: `\`${name}\` is copied each time it gets shorter. ${remedy}.`, severity: 'hint', cost };
  },
};
