// A value can be changed in place only while no other code holds it.
import type { Variable } from '@typescript-eslint/scope-manager';
import { iterationCallback } from '../heat/hot-code';
import { isExported, isOpenToOthers } from '../source/bindings';
import type { IndexedFile } from '../source/indexed-file';
import {
  contains,
  isFunction,
  isLoop,
  isWriteTarget,
  memberName,
  type Node,
  ownerOf,
  T,
  withWrappers,
} from '../syntax/nodes';

const ONLY_READS = /^(at|has|hasOwnProperty|includes|indexOf|join|lastIndexOf|slice)$/;
const READS_WITH_CALLBACK = /^(every|filter|find|findIndex|map|some)$/;

/**
 * The first use of a variable that may hand its value to other code before `change` has run for the last time.
 * `isKnown` is for the uses that the caller has checked itself.
 */
export function firstLeak(
  source: IndexedFile,
  variable: Variable,
  change: Node,
  isKnown: (use: Node) => boolean,
): Node | undefined {
  const { name } = variable.defs[0]!;
  if (isExported(variable) || isOpenToOthers(source, variable)) return name;
  const last = repeatedAround(source, change, name);
  const owner = ownerOf(name);
  for (const { identifier, init } of variable.references) {
    const use = withWrappers(identifier);
    const isLater = last !== undefined && use.range[0] >= last.range[1] && !isHoisted(use, owner);
    if (!init && !isLater && !isKnown(use) && !onlyLooks(use)) return use;
  }
  return undefined;
}

/**
 * The outermost code that runs `node` again and again for one value of the variable `name`. Undefined where a function
 * in between may be called at any time.
 */
export function repeatedAround(source: IndexedFile, node: Node, name: Node): Node | undefined {
  let outermost = node;
  for (let around = node.parent; around && !contains(around, name); around = around.parent) {
    if (isLoop(around)) outermost = around;
    if (!isFunction(around)) continue;
    const call = around.parent;
    if (around.async || call.type !== T.CallExpression || iterationCallback(source, call) !== around) return undefined;
    outermost = call;
  }
  return outermost;
}

/** The use reads a part of the value, and keeps no reference to the value itself. */
export function onlyLooks(use: Node): boolean {
  const parent = use.parent!;
  if (parent.type === T.BinaryExpression) return parent.operator === 'in' && parent.right === use;
  if (parent.type === T.SpreadElement) return true;
  if (parent.type !== T.MemberExpression || parent.object !== use || isWriteTarget(withWrappers(parent))) return false;
  const call = withWrappers(parent).parent!;
  if (call.type !== T.CallExpression || call.callee !== withWrappers(parent)) return true;
  const [callback] = call.arguments;
  // A callback's third parameter is the array.
  const seesOnlyItems =
    callback?.type === T.ArrowFunctionExpression &&
    callback.params.length < 3 &&
    callback.params.every(({ type }) => type !== T.RestElement);
  return (
    ONLY_READS.test(memberName(parent) ?? '') || (READS_WITH_CALLBACK.test(memberName(parent) ?? '') && seesOnlyItems)
  );
}

/** A store or a `push`, which changes the value and keeps nothing of it. */
export function onlyAdds(use: Node): boolean {
  const member = use.parent!;
  if (member.type !== T.MemberExpression || member.object !== use) return false;
  const isDropped = member.parent.type === T.CallExpression && member.parent.parent.type === T.ExpressionStatement;
  return (
    isWriteTarget(member) ||
    memberName(member) === 'push' ||
    (/^(add|set)$/.test(memberName(member) ?? '') && isDropped)
  );
}

/** A function declaration can be called from above. */
function isHoisted(use: Node, owner: Node): boolean {
  for (let around = use.parent; around && around !== owner; around = around.parent)
    if (around.type === T.FunctionDeclaration) return true;
  return false;
}
