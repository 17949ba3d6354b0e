// for (const s of names) if (new Set(['a', 'b']).has(s)) …   becomes   if (A_B_SET.has(s)) …
import { constantReport, nounOf, type Rule } from './rule';

export const constantCollection: Rule = {
  name: 'constant-collection',
  check(context) {
    const { constant } = context;
    if ((constant?.kind !== 'set' && constant?.kind !== 'map') || constant.items.length === 0) return undefined;
    return constantReport(context, nounOf(constant), 'warning');
  },
};
