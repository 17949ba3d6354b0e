// orders.map((order) => order.items).flat()   becomes   orders.flatMap((order) => order.items)
import { between, quoted, replacing } from '../rewrite/code';
import { checkMethodName, isMethodCall } from '../rewrite/receivers';
import { callbackEffect, hasEffect } from '../safety/effects';
import { isChecked } from '../safety/types';
import { T } from '../syntax';
import type { Rule } from './rule';

export const mapFlat: Rule = {
  name: 'map-flat',
  goesByBytes: true,
  check({ source, node, costs }) {
    if (!isMethodCall(node, /^flat$/) || !isMethodCall(node.callee.object, /^map$/)) return undefined;
    const map = node.callee.object;
    const [depth, ...others] = node.arguments;
    const [callback] = map.arguments;
    if (!callback || others.length > 0 || (depth && (depth.type !== T.Literal || depth.value !== 1))) return undefined;
    const cost = costs.ofBuiltin(map);
    if (!costs.matters(cost)) return undefined;
    return {
      message: `\`map\` makes an array that only \`flat\` reads. \`flatMap(${quoted(source, callback)})\` does without it.`,
      severity: 'info',
      cost,
      rewrite() {
        // `flatMap` reads each result at once, where `flat` would see what later calls did to it.
        const effect = callbackEffect(source, callback);
        if (effect) return hasEffect(effect, 'a later call of the callback');
        if (map.typeArguments && isChecked(source))
          return { kind: 'types', reason: 'its type argument would mean something else', at: map };
        const edits = [replacing(map.callee.property, 'flatMap'), between(map.range[1], node.range[1], '')];
        if (map.range[0] > node.range[0]) edits.unshift(between(node.range[0], map.range[0], ''));
        return checkMethodName(source, map) ?? { title: 'Use flatMap()', edits };
      },
    };
  },
};
