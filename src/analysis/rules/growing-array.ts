// const totals = [];  for (const row of rows) totals.push(row.total);
// An array that is made at its length has holes until it is filled, which other code can see. So there is no fix.
import { quoted } from '../rewrite/code';
import { isMethodCall } from '../rewrite/receivers';
import { initializerOf } from '../source/bindings';
import { type IndexedFile, variableOf } from '../source/indexed-file';
import { contains, type Node, T, unwrap } from '../syntax/nodes';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'growing-array',
  summary: 'An array of known length grows step by step.',
  help: {
    cost: 'Each time the array outgrows its storage, V8 copies it to a larger one.',
    remedy: 'Create the array with its final length, and assign by index.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (!isMethodCall(node, /^push$/) || node.arguments.length !== 1) return undefined;
    const cost = costs.ofBuiltin(node);
    const variable = costs.matters(cost) ? variableOf(source, node.callee.object) : undefined;
    const init = variable && initializerOf(source, variable);
    const literal = init && unwrap(init);
    if (literal?.type !== T.ArrayExpression || literal.elements.length > 0) return undefined;
    const statement = node.parent.type === T.ExpressionStatement ? node.parent : node;
    const loop = statement.parent.type === T.BlockStatement ? statement.parent.parent : statement.parent;
    const length = contains(loop, literal) ? undefined : turnsOf(source, loop);
    if (length === undefined) return undefined;
    const { name } = variable!;
    return {
      message: `\`${name}\` is copied each time it outgrows its capacity. Start it as \`new Array(${length})\`, and write \`${name}[i] = ${quoted(source, node.arguments[0]!)}\`.`,
      severity: 'hint',
      cost,
    };
  },
};

function turnsOf(source: IndexedFile, loop: Node): string | undefined {
  if (loop.type === T.ForOfStatement && !loop.await && loop.right.type !== T.CallExpression)
    return `${quoted(source, loop.right)}.length`;
  if (loop.type === T.ForStatement && loop.test?.type === T.BinaryExpression && loop.test.operator === '<')
    return quoted(source, loop.test.right);
  return loop.parent && isMethodCall(loop.parent, /^forEach$/)
    ? `${quoted(source, loop.parent.callee.object)}.length`
    : undefined;
}
