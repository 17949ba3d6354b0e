// for (const [name, value] of Object.entries(fields)) …
// `for…in` would avoid the array of keys too, but it is slower for an object with many keys. So that is only advice.
import { quoted } from '../rewrite/code';
import { overKeys, walkOf } from '../rewrite/entries';
import { isMethodCall } from '../rewrite/receivers';
import { globalPath } from '../source/indexed-file';
import { T } from '../syntax/nodes';
import type { Rule } from './rule';

/** What `Object.entries` allocates for eight properties. With more, reading each by its key can be twice as slow. */
const FEW_PAIRS_BYTES = 48 + 8 * 72;

export const rule: Rule = {
  name: 'entries-to-iterate',
  summary: "An object's entries or keys are listed only to iterate over them.",
  help: {
    cost: '`Object.entries` makes an array for each property, and one that holds them all.',
    remedy: 'Iterate over the keys, and read each value from the object.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (node.type !== T.CallExpression || node.arguments.length !== 1) return undefined;
    const path = globalPath(source, node.callee) ?? '';
    const walk = /^Object\.(entries|keys)$/.test(path) && isMethodCall(node, /./) ? walkOf(node) : undefined;
    if (!walk) return undefined;
    const object = quoted(source, node.arguments[0]!);
    if (path === 'Object.keys') {
      const cost = costs.byCause(node, path);
      const example = `for (const ${walk.item.type === T.Identifier ? walk.item.name : 'key'} in ${object})`;
      const message = `\`Object.keys\` makes an array only to iterate over it. For a small object that inherits nothing, \`${example}\` makes none.`;
      return costs.matters(cost) ? { message, severity: 'hint', cost } : undefined;
    }
    if (walk.item.type !== T.ArrayPattern) return undefined;
    const head = { ...node, ...walk.head };
    const own = costs.byCause(node, path);
    const cost = own && {
      ...own,
      bytes: own.bytes + (costs.byCause(head, 'for-of-pairs', 'destructuring')?.bytes ?? 0),
    };
    if (!costs.matters(cost)) return undefined;
    return {
      message: `\`Object.entries\` makes a \`[key, value]\` pair for each property. Iterate over \`Object.keys(${object})\`, or the object itself with \`for…in\`, and read each value by its key.`,
      severity: 'info',
      cost,
      rewrite: (tools) => overKeys(source, node, walk, own!.bytes <= FEW_PAIRS_BYTES * own!.count, tools),
    };
  },
};
