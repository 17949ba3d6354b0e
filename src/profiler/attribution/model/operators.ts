// Operators and property accesses, which allocate for some values only: strings, fractions, objects that must grow.
import type { AnyNode } from 'acorn';
import type { Evaluation } from '../counts/flow';
import { isCall, parentOf, type NodeOf } from '../../syntax';
import { siteOf, type ModelContext } from './context';
import { always, AS_A_RULE, atMostOne, type Emission, type SiteModel } from './emission';
import { deleteSite, storeSite } from './growth';
import { boxOf, numberSite } from './numbers';
import { ODDS } from './odds';
import { either, FLAT_STRING, oneOf, STRING } from './sizes';
import { joinOf } from './strings';
import { LIKELY } from './value-odds';

type Operation = NodeOf<'BinaryExpression' | 'AssignmentExpression'>;

const NUMBER_AS_TEXT = either(ODDS.size.shortNumberText, oneOf(24), oneOf(32, 40));

export function operationSites(node: Operation, at: Evaluation, context: ModelContext): SiteModel[] {
  if (node.operator === '=') return [];
  const { string, double } = context.odds.ofOperation(node);
  const operator = operatorOffset(node, context.text);
  const sites = numberSite(at, double, context, operator);
  if (/^([-+*/%&|^]|<<|>>|\*\*)=?$/.test(node.operator) && string < 1) {
    const isBig = [node.left, node.right].some((side) => side.type === 'Literal' && side.bigint !== undefined);
    sites.push(siteOf(at, 'number', 'BigInt', [atMostOne(oneOf(24, 32), isBig ? 1 : ODDS.box.bigInt)], operator));
  }
  if (string === 0 || (node.left.type === 'Literal' && node.right.type === 'Literal')) return sites;

  const emissions = [
    joinOf(node, string, context),
    ...[node.left, node.right].flatMap((side) => asText(side, string, context)),
  ];
  const parent = parentOf(node);
  const isInner = parent?.type === 'BinaryExpression' && parent.operator === '+' && parent.left === node;
  const onFirstLine = !context.text.slice(node.start, operator).includes('\n');
  if (string === 1) {
    // A chain of `+` is one expression, and is counted once.
    if (!isInner) sites.push(siteOf(at, 'string', 'String', onFirstLine ? emissions : []));
    if (isInner || !onFirstLine)
      sites.push(siteOf(at, 'hidden', 'String', emissions, onFirstLine ? node.start : operator));
  } else sites.push(siteOf(at, 'hidden', 'String', emissions, operator));
  return sites;
}

export function templateSite(node: NodeOf<'TemplateLiteral'>, at: Evaluation, context: ModelContext): SiteModel[] {
  if (node.expressions.length === 0 || parentOf(node)?.type === 'TaggedTemplateExpression') return [];
  const joins = node.expressions.length + node.quasis.filter(({ value }) => value.raw !== '').length - 1;
  const emissions = node.expressions.flatMap((part) => asText(part, 1, context));
  return [siteOf(at, 'string', 'String', [always(STRING, AS_A_RULE, joins), ...emissions])];
}

export function memberSites(node: NodeOf<'MemberExpression'>, at: Evaluation, context: ModelContext): SiteModel[] {
  const parent = parentOf(node);
  if (isCall(parent) && parent.callee === node) return [];
  const offset = node.property.start;
  const isKeyed = node.computed && node.property.type !== 'Literal';
  if (parent?.type === 'UnaryExpression' && parent.operator === 'delete') {
    return [deleteSite(node, at)];
  }
  if (parent?.type === 'AssignmentExpression' && parent.left === node && parent.operator === '=') {
    return [storeSite(node, parent.right, at, context)];
  }
  // Reading a fraction from a field or an array boxes it. A key may be turned into a flat, unique string.
  const isValue = !(parent?.type === 'MemberExpression' && parent.object === node);
  const boxes = isValue
    ? context.odds.of(node).double * ODDS.box.readBy[isArithmetic(parent) ? 'arithmetic' : 'other']
    : 0;
  const emissions: Emission[] = [boxOf(node, Math.min(1, boxes), context)];
  if (isKeyed)
    emissions.push({
      ...atMostOne(FLAT_STRING, ODDS.string.flatKey * context.odds.of(node.property).string),
      class: 'String',
    });
  return [siteOf(at, 'number', 'Number', emissions, offset)];
}

/** Turning a number into text allocates, unless V8 has that number in its cache. */
function asText(node: AnyNode, chance: number, { odds }: ModelContext): Emission[] {
  const { string } = odds.of(node);
  return string >= LIKELY || node.type === 'Literal'
    ? []
    : [atMostOne(NUMBER_AS_TEXT, chance * (string === 0 ? ODDS.string.ofNumber : ODDS.string.ofUnknown))];
}

function isArithmetic(node: AnyNode | undefined): boolean {
  const isOperation = node?.type === 'BinaryExpression' || node?.type === 'AssignmentExpression';
  return isOperation && /^([-+*/]|\*\*)=?$|^[<>]=?$/.test(node.operator);
}

function operatorOffset({ left, right, operator }: Operation, text: string): number {
  return left.end + Math.max(0, text.slice(left.end, right.start).indexOf(operator));
}
