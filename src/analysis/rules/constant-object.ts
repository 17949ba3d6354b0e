// for (const s of names) n += { get: 1, put: 2 }[s];   becomes   n += GET_PUT_TABLE[s];
import { constantReport, type Rule } from './rule';

export const constantObject: Rule = {
  name: 'constant-object',
  check: (site) =>
    site.constant?.kind === 'object' && site.constant.items.length > 0
      ? constantReport(site, 'object', 'warning')
      : undefined,
};
