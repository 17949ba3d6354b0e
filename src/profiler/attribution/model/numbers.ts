// The interpreter boxes every fractional number that it computes or reads: it allocates it on the heap. Optimized code
// keeps such numbers in registers, and boxes one only when it leaves the function.
import type { AnyNode } from 'acorn';
import type { Evaluation } from '../counts/flow';
import { parentOf } from '../../syntax';
import { siteOf, type ModelContext } from './context';
import { about, AS_A_RULE, atMostOne, through, type Emission, type SiteModel } from './emission';
import { ODDS } from './odds';
import { NUMBER } from './sizes';
import { LIKELY } from './value-odds';

export function numberSite(at: Evaluation, odds: number, context: ModelContext, offset = at.node.start): SiteModel[] {
  if (odds === 0) return [];
  // An operand may also be an object, such as a Date, that a built-in turns into a number.
  const converted = ['[Symbol.toPrimitive]', 'valueOf'].flatMap((via) =>
    through(via, 0, about(NUMBER, conversions(at.node))),
  );
  return [siteOf(at, 'number', 'Number', [boxOf(at.node, odds, context), ...converted], offset)];
}

/** The boxed number for the value of `node`. `odds` is the chance that the value is fractional. */
export function boxOf(node: AnyNode, odds: number, context: ModelContext): Emission {
  const box = { ...atMostOne(NUMBER, odds), class: 'Number' };
  const isKept = leavesRegisters(node, context);
  const optimized = isKept
    ? { madeFor: node.type === 'AssignmentExpression' ? undefined : [node] }
    : { rate: odds * ODDS.box.inRegisters, certainty: undefined };
  if (odds < LIKELY || node.type === 'MemberExpression') return { ...box, optimized };
  const interpreted = hasFraction(node) ? { size: 16, only: !isKept } : undefined;
  return { ...box, rate: 1, certainty: AS_A_RULE, interpreted, optimized };
}

/**
 * The numbers that optimized code boxes to pass or return `values`. `fractions` is how many are expected to be
 * fractional.
 */
export function passedOn(fractions: number, values: AnyNode[]): Emission {
  const optimized = { rate: fractions * ODDS.box.passed.optimized, madeFor: values };
  return {
    sizes: NUMBER,
    rate: fractions * ODDS.box.passed.interpreted,
    most: values.length,
    class: 'Number',
    optimized,
  };
}

function hasFraction(node: AnyNode): boolean {
  if (node.type === 'Literal') return typeof node.value === 'number' && !Number.isInteger(node.value);
  return node.type === 'BinaryExpression' && (hasFraction(node.left) || hasFraction(node.right));
}

function conversions(node: AnyNode): number {
  if (node.type === 'UnaryExpression') return 1;
  return node.type === 'BinaryExpression' && node.operator === '-' ? ODDS.box.converted : 0;
}

function leavesRegisters(node: AnyNode, context: ModelContext): boolean {
  if (node.type === 'AssignmentExpression') return holdsBoxes(node.left, context);
  const parent = parentOf(node);
  if (parent?.type === 'AssignmentExpression') return parent.operator === '=' && holdsBoxes(parent.left, context);
  return !/^(Binary|Unary)Expression|VariableDeclarator$/.test(parent?.type ?? '');
}

function holdsBoxes(target: AnyNode, { bindings }: ModelContext): boolean {
  const variable = bindings.variableOf(target);
  return !variable || variable.references.some(({ from }) => from.variableScope !== variable.scope.variableScope);
}
