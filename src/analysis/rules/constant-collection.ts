// for (const s of names) if (new Set(['a', 'b']).has(s)) …   becomes   if (A_B_SET.has(s)) …
import type { Rule } from './rule';

export const constantCollection: Rule = {
  name: 'constant-collection',
  match(value) {
    if ((value.kind !== 'set' && value.kind !== 'map') || value.items.length === 0) return undefined;
    return { noun: value.kind === 'set' ? 'Set' : 'Map', severity: 'warning' };
  },
};
