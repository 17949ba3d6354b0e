// for (const x of xs) if (new Set([a, b]).has(x)) …   becomes   const set = new Set([a, b]); for (…) if (set.has(x)) …
import { invariantLoop } from '../safety/invariance';
import { textOf } from '../source/indexed-file';
import { contains, type Node, T } from '../syntax/nodes';
import { type Constant, isContainer, isSchema } from '../types/constant';
import { checkUses } from '../values/read';
import type { Reading } from '../values/reader';
import { nounOf, type Report, type Rule } from './rule';

export const rule: Rule = {
  name: 'loop-invariant',
  summary: 'A value that does not change within a loop is built on each iteration.',
  help: {
    cost: 'It depends only on variables that the loop does not change, so each iteration makes an equal copy.',
    remedy: 'Move it above the loop.',
  },
  check({ source, node, reading, constant }) {
    if (!reading || constant || reading.inputs.size === 0 || isSchema(reading.value)) return undefined;
    const { value, doubts } = reading;
    const isCall = node.type === T.CallExpression || node.type === T.NewExpression;
    if (!isCall && (!isContainer(value) || doubts.length > 0)) return undefined;
    const statement = invariantLoop(source, node, reading);
    if (!statement || (isContainer(value) && checkUses(source, node, value).refusal)) return undefined;
    const message = `This ${nounOf(value)} is built again on each iteration, from values that the loop does not`;
    if (doubts.length === 0) return { message: `${message} change.`, severity: severityOf(value), moveTo: statement };
    if (!/^(array|set|map)$/.test(value.kind) || isUsedAgain(reading, node, statement)) return undefined;
    const at = doubts[0]!;
    const reason = `\`${textOf(source, at).slice(0, 60)}\` may be an iterator, or an object that other code changes`;
    return {
      message: `${message} assign. Move it above the loop if it stays the same.`,
      severity: value.kind === 'array' ? 'hint' : 'info',
      refusal: { kind: 'scope', reason, at },
    };
  },
};

function severityOf(value: Constant): Report['severity'] {
  return /^(set|map|regex|instance)$/.test(value.kind) ? 'warning' : 'hint';
}

/** A loop that does something else with an input may well be changing it. */
function isUsedAgain({ inputs }: Reading, node: Node, statement: Node): boolean {
  return [...inputs.keys()].some(({ references }) =>
    references.some(({ identifier }) => contains(statement, identifier) && !contains(node, identifier)),
  );
}
