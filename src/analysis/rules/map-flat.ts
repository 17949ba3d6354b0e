// orders.map((order) => order.items).flat()
// `flatMap` saves about a tenth of the bytes and is a little slower, so there is no fix. A loop is faster than both.
import { quoted } from '../rewrite/code';
import { isMethodCall } from '../rewrite/receivers';
import { T } from '../syntax/nodes';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'map-flat',
  summary: 'An array is mapped only to be flattened.',
  help: {
    cost: '`map` builds an array that `flat` reads once.',
    remedy: 'Push the elements in one loop.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (!isMethodCall(node, /^flat$/) || !isMethodCall(node.callee.object, /^map$/)) return undefined;
    const map = node.callee.object;
    const [callback] = map.arguments;
    const cost = costs.of(node, map.arguments);
    if (!callback || node.arguments.length > 0 || !costs.ofBuiltin(map) || !costs.matters(cost)) return undefined;
    const isShort = callback.type === T.ArrowFunctionExpression && callback.expression && callback.params.length === 1;
    const item = isShort ? quoted(source, callback.params[0]!) : 'item';
    const parts = isShort
      ? quoted(source, callback.body)
      : `${callback.type === T.Identifier ? callback.name : 'partsOf'}(item)`;
    const loop = `for (const ${item} of ${quoted(source, map.callee.object)}) all.push(...${parts})`;
    return {
      message: `\`map\` makes an array that only \`flat\` reads. One loop is faster, and does without it: \`${loop}\`.`,
      severity: 'info',
      cost,
    };
  },
};
