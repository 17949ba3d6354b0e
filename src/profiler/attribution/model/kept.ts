// Two lines of one function may make objects of one size, of which only one line's stay alive. Samples cannot tell them
// apart, but the code can: a value that is only ever put in the same place is not kept.
import type { AnyNode } from 'acorn';
import type { Flow } from '../counts/flow';
import type { Bindings } from './bindings';
import { lastName, parentOf } from '../../syntax';

const MAKES_A_VALUE = /^(Object|Array|New|Call|Binary|Function|ArrowFunction)Expression$|^TemplateLiteral$/;
const LINKS = /^_?(next|prev|previous|left|right|parent|child|head|tail)$/;
const UNLIKELY = 1e-3;
const MOST_ALIASES = 3;

/** Lowers the counts of the values that cannot pile up, in a function that also has some that can. */
export function favourKept({ evaluations }: Flow, bindings: Bindings): void {
  const values = evaluations.filter(
    ({ node, count }) => count > 1 && MAKES_A_VALUE.test(node.type) && parentOf(node)?.type !== 'ExpressionStatement',
  );
  const passing = values.filter(({ node }) => !mayPileUp(node, bindings, MOST_ALIASES));
  if (passing.length < values.length) for (const value of passing) value.count = Math.ceil(value.count * UNLIKELY);
}

function mayPileUp(node: AnyNode, bindings: Bindings, aliases: number): boolean {
  const parent = parentOf(node);
  switch (parent?.type) {
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee !== node;
    case 'ReturnStatement':
    case 'YieldExpression':
    case 'ArrowFunctionExpression':
    case 'PropertyDefinition':
      return true;
    case 'UnaryExpression':
      return false;
    case 'ConditionalExpression':
      return parent.test !== node && mayPileUp(parent, bindings, aliases);
    case 'BinaryExpression':
      return parent.operator === '+' && mayPileUp(parent, bindings, aliases);
    case 'VariableDeclarator':
      return mayPileUpIn(parent.id, bindings, aliases);
    case 'AssignmentExpression':
      return parent.operator === '+=' || mayPileUpIn(parent.left, bindings, aliases);
    default:
      return (
        parent !== undefined &&
        /Expression$|^(Property|TemplateLiteral|SpreadElement)$/.test(parent.type) &&
        mayPileUp(parent, bindings, aliases)
      );
  }
}

function mayPileUpIn(target: AnyNode, bindings: Bindings, aliases: number): boolean {
  if (target.type === 'MemberExpression') {
    const isFixedPlace = !target.computed || target.property.type === 'Literal';
    const holder = bindings.variableOf(target.object);
    const isOneHolder = bindings.isGlobal(target.object) || holder?.scope.type === 'module';
    return !(isFixedPlace && isOneHolder) || LINKS.test(lastName(target));
  }
  const variable = bindings.variableOf(target);
  if (!variable) return target.type !== 'Identifier';
  // A variable that feeds its own next value, as in `list = { next: list }`, runs out of aliases.
  return (
    aliases === 0 ||
    variable.references.some((use) => use.isRead() && isPassedOn(use.identifier as AnyNode, bindings, aliases - 1))
  );
}

/** Reading a part of a value, such as `row.id`, does not pass the value on. */
function isPassedOn(use: AnyNode, bindings: Bindings, aliases: number): boolean {
  const parent = parentOf(use);
  return parent !== undefined && parent.type !== 'MemberExpression' && mayPileUp(use, bindings, aliases);
}
