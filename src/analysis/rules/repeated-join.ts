// for (const letter of text) word += letter;
// Only the author knows which pieces can be combined, so there is no fix.
import { quoted } from '../rewrite/code';
import { initializerOf } from '../source/bindings';
import { type IndexedFile, variableOf } from '../source/indexed-file';
import { calleeName, type Node, T } from '../syntax/nodes';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'repeated-join',
  summary: 'A string is built from many small pieces.',
  help: {
    cost: 'Each `+=` makes a new string, or a node that joins two.',
    remedy: 'Add longer pieces, such as a `slice` of the source.',
  },
  goesByBytes: true,
  check({ source, node, costs, when }) {
    if (node.type !== T.AssignmentExpression || !when) return undefined;
    const cost = costs.byCause(node, 'append');
    if (!costs.matters(cost)) return undefined;
    const [text, piece] = [node.left, node.right].map((part) => quoted(source, part));
    const remedy = isCharacter(source, node.right)
      ? `Note where a run of characters starts, and add it whole: \`${text} += input.slice(start, end)\`.`
      : `Add fewer, longer pieces, or write \`${piece}\` to its stream or buffer at once.`;
    return { message: `\`${text} += ${piece}\` makes a string for each piece. ${remedy}`, severity: 'hint', cost };
  },
};

function isCharacter(source: IndexedFile, node: Node): boolean {
  const variable = variableOf(source, node);
  const value = (variable && initializerOf(source, variable)) ?? node;
  if (value.type === T.Identifier) return /^(c|ch|chr|char|character|letter)$/.test(value.name);
  return value.type === T.CallExpression
    ? /^(charAt|fromC(harCode|odePoint))$/.test(calleeName(value) ?? '')
    : value.type === T.MemberExpression && value.computed;
}
