// rows.filter(isOpen).length > 0   becomes   rows.some(isOpen)
// rows.filter(isOpen)[0]           becomes   rows.find(isOpen)
import type { Refusal } from '../escape/refusal';
import type { Edit } from '../finding';
import { between, operandText, quoted, quotedReceiver, replacing } from '../rewrite/code';
import { checkMethodName, indexedBy, isMethodCall, isTested, type MethodCall } from '../rewrite/receivers';
import type { Rewritten } from '../rewrite/rewrite';
import { callbackEffect, hasEffect } from '../safety/effects';
import { type IndexedFile, textOf } from '../source/indexed-file';
import { isWriteTarget, memberName, type Node, T } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { isDenseArray } from '../values/arrays';
import type { Rule } from './rule';

/** A comparison of a length, with the length on the left, and whether it asks for some or for none. */
const COMPARISONS = new Map(
  Object.entries({
    '> 0': true,
    '>= 1': true,
    '!== 0': true,
    '!= 0': true,
    '=== 0': false,
    '== 0': false,
    '< 1': false,
    '<= 0': false,
  }),
);

export const rule: Rule = {
  name: 'filter-for-one',
  summary: 'An array is filtered only to find one element.',
  help: {
    cost: '`filter` visits every element and builds an array of all matches.',
    remedy: 'Use `some` or `find`.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (!isMethodCall(node, /^filter$/) || node.arguments.length !== 1) return undefined;
    const test = lengthTest(node);
    const first = indexedBy(node);
    const whole = test?.whole ?? (first?.index === 0 && !isWriteTarget(first.member) ? first.member : undefined);
    const cost = whole && costs.ofBuiltin(node);
    if (!costs.matters(cost)) return undefined;
    const [callback] = node.arguments as [Node];
    const method = test ? 'some' : 'find';
    const example = `${test?.wantsSome === false ? '!' : ''}${quotedReceiver(source, node.callee.object)}.${method}(${quoted(source, callback)})`;
    return {
      message: `\`filter\` makes an array only to ${test ? 'see if it is empty' : 'take its first element'}. \`${example}\` makes none.`,
      severity: 'info',
      cost,
      at: whole,
      rewrite() {
        // `some` and `find` stop at the first match.
        const effect = callbackEffect(source, callback);
        const refusal = checkMethodName(source, node) ?? (effect && hasEffect(effect, 'a call that would be skipped'));
        const guard = refusal ?? (test ? [] : guardOfFind(source, node, whole!));
        return Array.isArray(guard) ? renamed(node, method, whole!, test?.wantsSome === false, guard) : guard;
      },
    };
  },
};

function lengthTest(call: Node): { whole: Node; wantsSome: boolean } | undefined {
  const length = call.parent!;
  if (length.type !== T.MemberExpression || length.object !== call || memberName(length) !== 'length') return undefined;
  const { parent } = length;
  if (parent.type !== T.BinaryExpression) return isTested(length) ? { whole: length, wantsSome: true } : undefined;
  const isLeft = parent.left === length;
  const other = isLeft ? parent.right : parent.left;
  const operator = isLeft ? parent.operator : parent.operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
  const wantsSome = other.type === T.Literal ? COMPARISONS.get(`${operator} ${other.raw}`) : undefined;
  return wantsSome === undefined ? undefined : { whole: parent, wantsSome };
}

function renamed(call: MethodCall, method: string, whole: Node, isNegated: boolean, more: Edit[]): Rewritten {
  const edits = [
    between(whole.range[0], call.range[0], isNegated ? '!' : ''),
    replacing(call.callee.property, method),
    ...more,
    between(call.range[1], whole.range[1], ''),
  ];
  return { title: `Use ${method}() instead of filter()`, edits };
}

/** `find` also shows the holes of an array to its callback, and its type includes `undefined`. */
function guardOfFind(source: IndexedFile, call: MethodCall, whole: Node): Edit[] | Refusal {
  const user = whole.parent!;
  const dropsUndefined = isTested(whole) || user.type === T.TSNonNullExpression || user.type === T.TSAsExpression;
  if (isChecked(source) && !source.project?.checksIndexes && !dropsUndefined)
    return { kind: 'types', reason: 'the type of `find` includes `undefined`', at: whole };
  if (isDenseArray(source, call.callee.object)) return [];
  const [callback] = call.arguments as [Node];
  const [item, ...others] = callback.type === T.ArrowFunctionExpression && callback.expression ? callback.params : [];
  const text = textOf(source, callback);
  // TypeScript infers from a plain test which type the result has.
  if (item?.type !== T.Identifier || others.length > 0 || isChecked(source) || /\b(index|all)\b/.test(text))
    return {
      kind: 'state',
      reason: '`find` would also test the holes that the array may have',
      at: call.callee.object,
    };
  const { body } = callback as Node & { body: Node };
  const test = body.type === T.BinaryExpression ? textOf(source, body) : operandText(source, body);
  return [replacing(callback, `(${item.name}, index, all) => index in all && ${test}`)];
}
