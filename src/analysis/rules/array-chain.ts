// rows.filter(isOpen).map(toTotal)
// Such a chain is good style, so it is reported only where a profile shows that its arrays are heavy.
import { quoted } from '../rewrite/code';
import type { IndexedFile } from '../source/indexed-file';
import { type Call, calleeName, type Node, receiverOf, T } from '../syntax/nodes';
import type { Rule } from './rule';

const MAKES_ARRAY = /^(filter|map|flatMap|flat|slice|concat|toSorted|toReversed)$/;
const READS_ARRAY = /^(filter|map|flatMap|flat|reduce|forEach|some|every|find|includes)$/;

export const rule: Rule = {
  name: 'array-chain',
  summary: 'A chain of array methods allocates large intermediate arrays.',
  help: {
    cost: 'Each step makes an array that only the next step reads.',
    remedy: 'Do the steps in one loop.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (node.type !== T.CallExpression || !READS_ARRAY.test(calleeName(node) ?? '')) return undefined;
    // The chain is reported once, at its last call.
    const next = node.parent.parent;
    const goesOn =
      next?.type === T.CallExpression && receiverOf(next) === node && READS_ARRAY.test(calleeName(next) ?? '');
    if (goesOn && MAKES_ARRAY.test(calleeName(node)!)) return undefined;
    const links: Call[] = [node];
    for (let link = receiverOf(node); isArrayStep(link); link = receiverOf(link)) links.unshift(link);
    // What the callbacks allocate would be allocated by one loop too.
    const callbacks = links.flatMap((link) => link.arguments);
    const cost = links.length > 1 ? costs.of(node, callbacks) : undefined;
    if (!costs.matters(cost)) return undefined;
    const steps = links.map((link) => `${calleeName(link)}()`).join('.');
    return {
      message: `\`${steps}\` makes an array at each step. One loop needs no intermediate arrays: \`${loopOf(source, links)}\`.`,
      severity: 'info',
      cost,
    };
  },
};

/** The start of that loop, with the first step in the user's own words. */
function loopOf(source: IndexedFile, [first]: Call[]): string {
  const [callback] = first!.arguments;
  const isShort = callback?.type === T.ArrowFunctionExpression && callback.expression && callback.params.length === 1;
  const item = isShort ? quoted(source, callback.params[0]!) : 'item';
  const value = isShort ? quoted(source, callback.body) : callback?.type === T.Identifier && `${callback.name}(item)`;
  const step = value && { filter: `if (${value}) …`, map: `{ const next = ${value}; … }` }[calleeName(first!)!];
  return `for (const ${item} of ${quoted(source, receiverOf(first!)!)}) ${step || '…'}`;
}

function isArrayStep(node: Node | undefined): node is Call {
  return node?.type === T.CallExpression && MAKES_ARRAY.test(calleeName(node) ?? '');
}
