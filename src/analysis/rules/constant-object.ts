// for (const s of names) n += { get: 1, put: 2 }[s];   becomes   n += GET_PUT_TABLE[s];
import type { Rule } from './rule';

export const constantObject: Rule = {
  name: 'constant-object',
  match: (value) =>
    value.kind === 'object' && value.items.length > 0 ? { noun: 'object', severity: 'warning' } : undefined,
};
