// text.split('-').join('_')
// `replaceAll` gives `$` in the replacement a meaning, and treats an empty pattern differently. So there is no fix.
import { quoted } from '../rewrite/code';
import { calleeName, receiverOf, T } from '../syntax/nodes';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'split-join',
  summary: 'A costly split and join does the work of a replace.',
  help: {
    cost: 'It makes an array, and a string for each piece.',
    remedy: 'Use `replaceAll`, and mind that `$` has a meaning in its replacement.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (node.type !== T.CallExpression || calleeName(node) !== 'join') return undefined;
    const split = receiverOf(node);
    if (split?.type !== T.CallExpression || calleeName(split) !== 'split' || split.arguments.length !== 1)
      return undefined;
    if (!costs.matters(costs.of(node))) return undefined;
    const given = [split.arguments[0], node.arguments[0]].map((part) => (part ? quoted(source, part) : "','"));
    return {
      message: `\`split().join()\` makes an array and a string for each piece. \`replaceAll(${given.join(', ')})\` makes no array.`,
      severity: 'info',
    };
  },
};
