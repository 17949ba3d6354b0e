// for (const s of names) if (['a', 'b'].includes(s)) …   becomes   if (A_B.includes(s)) …
import { isContainer } from '../constant';
import type { Rule } from './rule';

export const constantArray: Rule = {
  name: 'constant-array',
  match(value) {
    if (value.kind !== 'array' || value.items.length === 0) return undefined;
    // A flat array allocates only until V8 optimizes its function.
    return { noun: 'array', severity: value.items.some(isContainer) ? 'warning' : 'hint' };
  },
};
