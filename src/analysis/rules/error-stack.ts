// for (const text of texts) try { parse(text); } catch { … }   where parse throws a new Error for most of them
// Some code may read the stack, or catch the error. So there is no fix.
import { quoted } from '../rewrite/code';
import { calleeName, T } from '../syntax/nodes';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'error-stack',
  summary: 'Many errors are made, each with a stack trace.',
  help: {
    cost: 'Each new error records the call stack.',
    remedy: 'For an outcome that is expected, return a value.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (node.type !== T.NewExpression || !/(Error|Exception)$/.test(calleeName(node) ?? '')) return undefined;
    const own = costs.of(node, node.arguments);
    const cost = own && { ...own, bytes: own.bytes + costs.inCallees(node) };
    if (!costs.matters(cost)) return undefined;
    const [text] = node.arguments;
    return {
      message: `Each \`${calleeName(node)}\` captures a stack trace. If this outcome is expected, return \`{ error: ${text ? quoted(source, text) : 'true'} }\`, and make the error only where it is reported.`,
      severity: 'info',
      cost,
    };
  },
};
