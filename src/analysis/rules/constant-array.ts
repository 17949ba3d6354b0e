// for (const s of names) if (['a', 'b'].includes(s)) …   becomes   if (A_B.includes(s)) …
import { isContainer } from '../types/constant';
import { constantReport, type Rule } from './rule';

export const rule: Rule = {
  name: 'constant-array',
  summary: 'A constant array is built repeatedly.',
  help: {
    cost: 'Each evaluation makes a new array with the same elements, unless V8 optimizes it away.',
    remedy: 'Build it once, in a `const` outside the hot code. That is safe where nothing changes the array.',
  },
  check(context) {
    const { constant, reading } = context;
    if (constant?.kind !== 'array' || constant.items.length === 0) return undefined;
    // A flat literal allocates only until V8 optimizes its function.
    return constantReport(context, 'array', reading!.works || constant.items.some(isContainer) ? 'warning' : 'hint');
  },
};
