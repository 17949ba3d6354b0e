// Operators and property accesses, which allocate for some values only: strings, fractions, objects that must grow.
import type { AnyNode } from 'acorn';
import type { Evaluation } from '../flow';
import { lastName, parentOf, type NodeOf } from '../syntax';
import { siteOf, type ModelContext } from './context';
import { about, atMostOne, type Emission, type SiteModel } from './emission';
import { DICTIONARY, ELEMENTS_GROWTH, FLAT_STRING, NUMBER, oneOf, PROPERTY_GROWTH, STRING } from './sizes';

type Operation = NodeOf<'BinaryExpression' | 'AssignmentExpression'>;

const NUMBER_AS_TEXT = oneOf(24, 24, 32, 40);

export function operationSites(node: Operation, at: Evaluation, context: ModelContext): SiteModel[] {
  if (node.operator === '=') return [];
  const { string, double } = context.odds.ofOperation(node);
  const operator = operatorOffset(node, context.text);
  const sites: SiteModel[] = [];
  if (double > 0) sites.push(siteOf(at, 'number', 'Number', [atMostOne(NUMBER, double)], operator));
  if (/^([-+*/%&|^]|<<|>>|\*\*)=?$/.test(node.operator) && string < 1) {
    const isBig = [node.left, node.right].some((side) => side.type === 'Literal' && side.bigint !== undefined);
    sites.push(siteOf(at, 'number', 'BigInt', [atMostOne(oneOf(24, 32), isBig ? 1 : 0.0005)], operator));
  }
  if (string === 0 || (node.left.type === 'Literal' && node.right.type === 'Literal')) return sites;

  const emissions = [
    atMostOne(STRING, string * 0.8),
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
  return [siteOf(at, 'string', 'String', [{ sizes: STRING, rate: joins * 0.9, most: joins }, ...emissions])];
}

export function memberSites(node: NodeOf<'MemberExpression'>, at: Evaluation, context: ModelContext): SiteModel[] {
  const parent = parentOf(node);
  if (parent?.type === 'CallExpression' && parent.callee === node) return [];
  const offset = node.property.start;
  const isKeyed = node.computed && node.property.type !== 'Literal';
  if (parent?.type === 'UnaryExpression' && parent.operator === 'delete') {
    return [siteOf(at, 'growth', '(properties)', [atMostOne(DICTIONARY, 0.3)], offset)];
  }
  if (parent?.type === 'AssignmentExpression' && parent.left === node && parent.operator === '=') {
    return [storeSite(node, parent.right, at, context)];
  }
  // Reading a fraction from a field or an array boxes it. A key may be turned into a flat, unique string.
  const isValue = !(parent?.type === 'MemberExpression' && parent.object === node);
  const boxes = isValue ? context.odds.of(node).double * (isArithmetic(parent) ? 1.5 : 0.2) : 0;
  const emissions: Emission[] = [{ ...atMostOne(NUMBER, boxes), class: 'Number' }];
  if (isKeyed)
    emissions.push({ ...atMostOne(FLAT_STRING, 0.02 * context.odds.of(node.property).string), class: 'String' });
  return [siteOf(at, 'number', 'Number', emissions, offset)];
}

export function numberSite(node: AnyNode, at: Evaluation, odds: number): SiteModel[] {
  return odds > 0 ? [siteOf(at, 'number', 'Number', [atMostOne(NUMBER, odds)], node.start)] : [];
}

function storeSite(
  target: NodeOf<'MemberExpression'>,
  value: AnyNode,
  at: Evaluation,
  { odds }: ModelContext,
): SiteModel {
  const offset = target.property.start;
  if (lastName(target) === 'length') return siteOf(at, 'growth', 'Array', [atMostOne(ELEMENTS_GROWTH, 0.05)], offset);
  // A new field that holds a fraction gets a box of its own.
  const box = { ...atMostOne(NUMBER, odds.of(value).double * (target.computed ? 0.05 : 0.5)), class: 'Number' };
  if (!target.computed) {
    const grows = target.object.type === 'ThisExpression' ? 0.03 : 0.15;
    return siteOf(
      at,
      'growth',
      '(properties)',
      [atMostOne(PROPERTY_GROWTH, grows), atMostOne(DICTIONARY, 0.002), box],
      offset,
    );
  }
  const { string } = odds.of(target.property);
  const elements = { ...atMostOne(ELEMENTS_GROWTH, string === 1 ? 0 : 0.1), class: 'Array' };
  const key = { ...about(FLAT_STRING, 0.1 * string), class: 'String' };
  const emissions = [
    elements,
    atMostOne(PROPERTY_GROWTH, 0.5 * string),
    about(DICTIONARY, 0.01 + 0.1 * string),
    key,
    box,
  ];
  return siteOf(at, 'growth', '(properties)', emissions, offset);
}

/** Turning a number into text allocates, unless V8 has that number in its cache. */
function asText(node: AnyNode, chance: number, { odds }: ModelContext): Emission[] {
  const { string } = odds.of(node);
  return string === 1 || node.type === 'Literal'
    ? []
    : [atMostOne(NUMBER_AS_TEXT, chance * (string === 0 ? 0.3 : 0.08))];
}

function isArithmetic(node: AnyNode | undefined): boolean {
  const isOperation = node?.type === 'BinaryExpression' || node?.type === 'AssignmentExpression';
  return isOperation && /^([-+*/]|\*\*)=?$|^[<>]=?$/.test(node.operator);
}

function operatorOffset({ left, right, operator }: Operation, text: string): number {
  return left.end + Math.max(0, text.slice(left.end, right.start).indexOf(operator));
}
