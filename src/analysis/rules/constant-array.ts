// for (const s of names) if (['a', 'b'].includes(s)) …   becomes   if (A_B.includes(s)) …
import { isContainer } from '../types/constant';
import { constantReport, type Rule } from './rule';

export const constantArray: Rule = {
  name: 'constant-array',
  check(context) {
    const { constant, reading } = context;
    if (constant?.kind !== 'array' || constant.items.length === 0) return undefined;
    // A flat literal allocates only until V8 optimizes its function.
    return constantReport(context, 'array', reading!.works || constant.items.some(isContainer) ? 'warning' : 'hint');
  },
};
