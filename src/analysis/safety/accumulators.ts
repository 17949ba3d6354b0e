// Adding to an accumulator in place is the same as copying it where it starts as a literal of its own, and no earlier
// copy is held anywhere.
import type { Variable } from '@typescript-eslint/scope-manager';
import { firstLeak, onlyAdds, repeatedAround } from '../escape/ownership';
import { escapes, type Refusal } from '../escape/refusal';
import { usesArguments } from '../source/bindings';
import { type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { definesMethod } from '../source/methods';
import {
  calleeName,
  childrenOf,
  contains,
  type FunctionNode,
  isFunction,
  isInTry,
  type Node,
  ownerOf,
  receiverOf,
  T,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { isFresh } from './effects';

export interface Copy {
  /** The literal or call that copies the accumulator. */
  node: Node;
  variable: Variable;
  seed: Node;
}

/** What the copy adds at the end: some elements, all of a list, or one property. */
export type Addition = { items: Node[] } | { list: Node } | { key: Node; value: Node };

const MAY_CHANGE = /^(Array<|Record<(string|number),|\{\s*\[\w+: (string|number)\]|any$|(?!readonly)[^=]*\[\]$)/;

/** `isReturned` tells the callback of a `reduce` from a loop. */
export function checkInPlace(
  source: IndexedFile,
  copy: Copy,
  addition: Addition,
  isReturned: boolean,
): Refusal | undefined {
  const { seed } = copy;
  const start = unwrap(seed);
  const hasHoles = start.type === T.ArrayExpression && start.elements.includes(null);
  if (
    !isFresh(source, start) ||
    hasHoles ||
    start.type !== ('key' in addition ? T.ObjectExpression : T.ArrayExpression)
  )
    return escapes(seed, 'initialized with a value that other code may hold');
  return checkTypes(source, copy) ?? checkOwner(source, copy, isReturned) ?? checkAddition(source, copy, addition);
}

/** The expression as a whole, with the conditions that choose it. */
export function resultOf(node: Node): Node {
  const outer = withWrappers(node);
  return outer.parent?.type === T.ConditionalExpression ? resultOf(outer.parent) : outer;
}

/** TypeScript infers another type for a literal that is added to, and a read-only one cannot be. */
function checkTypes(source: IndexedFile, { variable, seed, node }: Copy): Refusal | undefined {
  if (!isChecked(source)) return undefined;
  const { name } = variable.defs[0]!;
  const reduce = seed.parent!.type === T.CallExpression ? seed.parent : undefined;
  const types = [
    name.type === T.Identifier ? name.typeAnnotation?.typeAnnotation : undefined,
    reduce?.typeArguments?.params[0],
    seed.type === T.TSAsExpression ? seed.typeAnnotation : undefined,
  ].filter((type) => type !== undefined);
  const isChangeable =
    types.length > 0 &&
    types.every((type) => !/Union|Intersection|Conditional/.test(type.type) && MAY_CHANGE.test(textOf(source, type)));
  return isChangeable
    ? undefined
    : {
        kind: 'types',
        reason: `\`${variable.name}\` is not annotated as a plain array or record`,
        at: node,
      };
}

function checkOwner(source: IndexedFile, { node, variable, seed }: Copy, isReturned: boolean): Refusal | undefined {
  const { name, node: declarer } = variable.defs[0]!;
  const isOwnValue = (value: Node): boolean => {
    const inner = unwrap(value);
    if (inner.type === T.ConditionalExpression) return isOwnValue(inner.consequent) && isOwnValue(inner.alternate);
    const isWhole = inner.type !== T.ArrayExpression || !inner.elements.includes(null);
    return (
      inner === node ||
      variableOf(source, inner) === variable ||
      (inner.type === unwrap(seed).type && isFresh(source, inner) && isWhole)
    );
  };
  const isKnown = (use: Node): boolean => {
    const result = resultOf(use);
    const user = result.parent!;
    if (contains(node, use) && use.parent!.type === T.MemberExpression && use.parent!.parent === node) return true;
    if (user.type === T.AssignmentExpression && user.operator === '=' && variableOf(source, user.left) === variable) {
      const isDropped = user.parent.type === T.ExpressionStatement || contains(user, node);
      return isDropped && isOwnValue(user.right) && ownerOf(user) === ownerOf(node);
    }
    const isResult = isReturned && ownerOf(use) === declarer && (user === declarer || user.type === T.ReturnStatement);
    return isResult || (onlyAdds(use) && use.parent!.parent!.type === T.CallExpression);
  };
  const owner = isReturned ? (declarer as FunctionNode) : undefined;
  if (owner) {
    const foreign = resultsOf(owner).find((result) => !isOwnValue(result));
    if (foreign || owner.async || owner.generator || usesArguments(source, owner))
      return escapes(foreign ?? owner, 'replaced by a value that other code may hold');
    // A `reduce` that is no method, such as that of RxJS, starts each subscription from the same seed.
    const call = owner.parent;
    if (call.type !== T.CallExpression) return escapes(name, 'a parameter of a function that other code may call');
    if (!receiverOf(call) || definesMethod(source, calleeName(call)!))
      return escapes(seed, 'initialized with a value that other code may hold');
  } else if (variable.defs.length > 1 || !repeatedAround(source, node, name))
    return escapes(name, 'changed by a function that may run at any time');
  // A closure that reads the accumulator later would see all that was added since.
  const late =
    owner &&
    variable.references.find(
      ({ identifier }) => ownerOf(identifier) !== owner && !repeatedAround(source, identifier, name),
    )?.identifier;
  const leak = late ?? firstLeak(source, variable, owner?.body ?? node, isKnown);
  return leak && escapes(leak, 'used where an earlier copy may be kept');
}

function resultsOf({ body }: FunctionNode): Node[] {
  if (body.type !== T.BlockStatement) return [body];
  const within = (node: Node): Node[] =>
    node.type === T.ReturnStatement
      ? [node.argument ?? node]
      : isFunction(node)
        ? []
        : childrenOf(node).flatMap(within);
  return within(body);
}

/** The copy is taken before the new parts are worked out, and is dropped whole if one of them throws. */
function checkAddition(source: IndexedFile, { node, variable }: Copy, addition: Addition): Refusal | undefined {
  const parts = Object.values(addition).flat() as Node[];
  const waits =
    /\b(await|yield)\b/.test(textOf(source, node)) &&
    variable.references.some(({ identifier }) => ownerOf(identifier) !== ownerOf(node));
  const mentions = variable.references.filter(({ identifier }) => parts.some((part) => contains(part, identifier)));
  const isChanged = mentions.some((use) => use.isWrite() || onlyAdds(use.identifier));
  const isPartial = 'list' in addition && (mentions.length > 0 || isInTry(node));
  return waits || isChanged || isPartial
    ? { kind: 'state', reason: 'what is added depends on the copy being made first', at: node }
    : undefined;
}
