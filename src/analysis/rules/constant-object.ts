// for (const verb of verbs) n += { get: 1, put: 2 }[verb];   becomes   n += VERB_TABLE[verb];
import { isContainer } from '../constant';
import { T, withWrappers } from '../syntax';
import { constantReport, type Rule } from './rule';

const TAKES_OPTIONS = new Set([T.CallExpression, T.SpreadElement, T.AssignmentPattern, T.LogicalExpression]);
/** V8 copies a flat literal as one block, and this many properties fit in 64 bytes. */
const FEW = 5;

export const constantObject: Rule = {
  name: 'constant-object',
  check(site) {
    const { constant, node, reading } = site;
    if (constant?.kind !== 'object' || constant.items.length === 0) return undefined;
    const isSmall = !reading!.works && constant.items.length <= FEW && !constant.items.some(isContainer);
    // A few options read best where they are passed.
    return constantReport(
      site,
      'object',
      isSmall && TAKES_OPTIONS.has(withWrappers(node).parent!.type) ? 'info' : 'warning',
    );
  },
};
