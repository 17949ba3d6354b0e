// rows.filter(isOpen).map(toTotal)
// Such a chain is good style, so it is reported only where a profile shows that its arrays are heavy.
import { HEAVY_BYTES } from '../cost';
import { calleeName, type Call, type Node, receiverOf, T } from '../syntax';
import type { Rule } from './rule';

const MAKES_ARRAY = /^(filter|map|flatMap|flat|slice|concat|toSorted|toReversed)$/;
const READS_ARRAY = /^(filter|map|flatMap|flat|reduce|forEach|some|every|find|includes)$/;

export const arrayChain: Rule = {
  name: 'array-chain',
  goesByBytes: true,
  check({ node, costOf }) {
    if (node.type !== T.CallExpression || !READS_ARRAY.test(calleeName(node) ?? '')) return undefined;
    // The last link speaks for the chain.
    const next = node.parent.parent;
    const goesOn =
      next?.type === T.CallExpression && receiverOf(next) === node && READS_ARRAY.test(calleeName(next) ?? '');
    if (goesOn && MAKES_ARRAY.test(calleeName(node)!)) return undefined;
    const links: Call[] = [node];
    for (let link = receiverOf(node); isArrayStep(link); link = receiverOf(link)) links.unshift(link);
    // What the callbacks allocate would be allocated by one loop too.
    const callbacks = links.flatMap((link) => link.arguments);
    if (links.length < 2 || (costOf(node, callbacks)?.bytes ?? 0) < HEAVY_BYTES) return undefined;
    const steps = links.map((link) => `${calleeName(link)}()`).join('.');
    return { message: `\`${steps}\` makes an array at each step. One loop would make none between.`, severity: 'info' };
  },
};

function isArrayStep(node: Node | undefined): node is Call {
  return node?.type === T.CallExpression && MAKES_ARRAY.test(calleeName(node) ?? '');
}
