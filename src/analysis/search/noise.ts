// Filters out findings that are noise: code that runs once, and values that are clearly meant to be new each time.
import type { Refusal } from '../escape/refusal';
import type { Cost } from '../heat/cost';
import { globalPath, type IndexedFile, textOf } from '../source/indexed-file';
import { calleeName, isFunction, type Node, T } from '../syntax/nodes';
import { type Constant, isContainer } from '../types/constant';

/** The tests by which a rewrite keeps the old code for an unusual value. */
const FALLBACK = /^typeof \w+ !== .number.$|^!\(\w+ instanceof Date\)$| === .__proto__.$/;

/**
 * The code reports an error, fills a cache, is a fallback, or is a module specifier that bundlers must see in place.
 */
export function isOffTheHotPath(source: IndexedFile, node: Node): boolean {
  for (let around = node.parent; around && !isFunction(around); around = around.parent) {
    switch (around.type) {
      case T.ThrowStatement:
      case T.ImportExpression:
      case T.TSEnumMember:
      case T.Decorator:
        return true;
      case T.AssignmentExpression:
        if (around.operator === '??=' || around.operator === '||=') return true;
        if (around.parent.type === T.LogicalExpression && around.parent.right === around) return true;
        break;
      case T.CallExpression:
      case T.NewExpression:
        if (/Error$/.test(calleeName(around) ?? '') || /^(require|URL)\b/.test(globalPath(source, around.callee) ?? ''))
          return true;
        break;
      default:
        if (around.type.endsWith('Statement')) return isFallback(source, around);
    }
  }
  return false;
}

function isFallback(source: IndexedFile, statement: Node): boolean {
  const isAlone = statement.parent!.type === T.BlockStatement && statement.parent.body.length === 1;
  const branch = isAlone ? statement.parent! : statement;
  const choice = branch.parent;
  return choice?.type === T.IfStatement && choice.consequent === branch && FALLBACK.test(textOf(source, choice.test));
}

/**
 * A finding with no fix is worth showing if the value looks like a lookup table that a small change would make
 * hoistable.
 */
export function isWorthShowing(
  node: Node,
  value: Constant,
  { kind, reason, at }: Refusal,
  isHot: boolean,
  cost?: Cost,
): boolean {
  const parent = node.parent!;
  const isHeld = parent.type === T.VariableDeclarator;
  if (kind === 'speed') return false;
  if (kind === 'travel' || kind === 'scope' || kind === 'comment') return true;
  const isLookedInto = isHeld || parent.type === T.MemberExpression || parent.type === T.ForOfStatement;
  if (kind === 'types') return isHot && isContainer(value) && (isLookedInto || weight(value) > 2);
  // `exec` in a loop is there for the regex's position, and `resolvedOptions` for the present time zone.
  if (kind === 'state') return at.type !== T.CallExpression || !/^(exec|resolvedOptions)$/.test(calleeName(at) ?? '');
  if (parent.type === T.AssignmentExpression || !isContainer(value)) return false;
  if (value.kind === 'instance') return reason !== 'it is returned';
  if (value.kind === 'regex') return isHot && node.type !== T.Literal && isHeld;
  if (weight(value) === 0 || (kind === 'mutation' && isPlainCopy(node))) return false;
  if (kind === 'escape' && (cost?.bytes ?? 0) > 0) return true;
  const isCollection = value.kind === 'set' || value.kind === 'map';
  return isHot && (isLookedInto || isCollection) && (isCollection || weight(value) > 1);
}

/** `[...LIST].sort()` copies the list in order to change it. */
function isPlainCopy(node: Node): boolean {
  const parts =
    node.type === T.ArrayExpression ? node.elements : node.type === T.ObjectExpression ? node.properties : [];
  const isSlice = node.type === T.CallExpression && calleeName(node) === 'slice';
  return isSlice || (parts.length === 1 && parts[0]?.type === T.SpreadElement);
}

/** The number of its entries, not counting typical initial values such as 0, '' and null. */
function weight(value: Constant): number {
  if (value.kind === 'primitive') return /^(|0|-1|-?Infinity|false|null|undefined)$/.test(value.text) ? 0 : 1;
  return 'items' in value ? value.items.reduce((sum, item) => sum + weight(item), 0) : 1;
}
