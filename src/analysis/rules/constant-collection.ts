// for (const s of names) if (new Set(['a', 'b']).has(s)) …   becomes   if (A_B_SET.has(s)) …
import { constantReport, nounOf, type Rule } from './rule';

export const rule: Rule = {
  name: 'constant-collection',
  summary: 'A constant Set or Map is built repeatedly.',
  help: {
    cost: 'Each evaluation makes a new hash table and inserts every entry.',
    remedy: 'Build it once, in a `const` outside the hot code. That is safe where nothing adds or deletes entries.',
  },
  check(context) {
    const { constant } = context;
    if ((constant?.kind !== 'set' && constant?.kind !== 'map') || constant.items.length === 0) return undefined;
    return constantReport(context, nounOf(constant), 'warning');
  },
};
