import type { AnyNode } from 'acorn';
import type { Evaluation } from '../flow';
import { parentOf, type ClassNode, type FunctionNode, type NodeOf } from '../syntax';
import { headOf } from '../units';
import { siteOf, type ModelContext } from './context';
import { about, always, atMostOne, ESCAPES, STAYS_LOCAL, type SiteModel } from './emission';
import { iteration } from './iteration';
import {
  ANY_SIZE,
  ARRAY_HEADER,
  DICTIONARY,
  ELEMENTS_GROWTH,
  from,
  MEMENTO,
  mix,
  NUMBER,
  OBJECT_HEADER,
  oneOf,
  PROPERTY_GROWTH,
  STORE,
  STORE_HEADER,
  WORD,
  type Sizes,
} from './sizes';

const EMPTY_OBJECT = 56;
const REGEXP = 56;
/** With more properties, a literal is a dictionary. */
const MOST_FAST_PROPERTIES = 127;

export function objectSite(node: NodeOf<'ObjectExpression'>, at: Evaluation, context: ModelContext): SiteModel {
  const certainty = certaintyOf(node, context);
  const properties = node.properties.filter((property) => property.type === 'Property');
  const indexed = properties.filter(
    ({ key, computed }) => !computed && key.type === 'Literal' && /^\d+$/.test(String(key.value)),
  );
  const named = properties.length - indexed.length;
  const size = named === 0 ? EMPTY_OBJECT : OBJECT_HEADER + WORD * named;
  const site = siteOf(at, 'object', 'Object', []);
  const spreads = node.properties.length - properties.length;

  if (spreads > 0) {
    const sizes = node.properties[0]?.type === 'SpreadElement' ? from(32, 48) : from(size, 16);
    site.emissions.push(
      always(sizes, STAYS_LOCAL),
      about(PROPERTY_GROWTH, spreads * 0.7),
      about(ANY_SIZE, spreads * 0.3),
    );
  } else if (named > MOST_FAST_PROPERTIES || properties.some(({ key }) => 'name' in key && key.name === '__proto__')) {
    site.emissions.push(always(oneOf(24, 40, size, size + MEMENTO), certainty), atMostOne(DICTIONARY, 1));
  } else {
    const isComputed = properties.some(({ computed }) => computed);
    const sizes = properties.length === 0 ? oneOf(size) : literalSizes(size);
    // A literal that starts with a computed key starts as an empty one.
    site.emissions.push(always(isComputed ? mix([0.5, sizes], [0.5, literalSizes(EMPTY_OBJECT)]) : sizes, certainty));
    site.removable = size;
    if (isComputed) site.emissions.push(about(ANY_SIZE, 0.2));
  }
  if (indexed.length > 0) site.emissions.push(atMostOne(STORE, 1));
  const doubles = properties.reduce((sum, { value }) => sum + context.odds.of(value).double, 0);
  if (doubles > 0) site.emissions.push({ sizes: NUMBER, rate: doubles, most: 2 * properties.length });
  return site;
}

export function arraySite(node: NodeOf<'ArrayExpression'>, at: Evaluation, context: ModelContext): SiteModel {
  const certainty = certaintyOf(node, context);
  const spreads = node.elements.filter((element) => element?.type === 'SpreadElement').length;
  if (spreads > 0) {
    const emissions = [atMostOne(oneOf(ARRAY_HEADER, ARRAY_HEADER + MEMENTO), 1), atMostOne(from(24, 56), 1)];
    if (node.elements.length > 1) emissions.push(about(ELEMENTS_GROWTH, 1));
    return siteOf(at, 'array', 'Array', [...emissions, ...iteration(at.count * spreads, at.count * spreads * 4, 0.3)]);
  }
  const site = siteOf(at, 'array', 'Array', [always(literalSizes(ARRAY_HEADER), certainty)]);
  site.removable = ARRAY_HEADER;
  const store = oneOf(STORE_HEADER + WORD * node.elements.length);
  // Copies of a constant array share its store until one is written to, unless it holds fractions.
  const isShared = node.elements.every(
    (element) => isConstant(element) && (!element || context.odds.of(element).double === 0),
  );
  if (!isShared) site.emissions.push(always(store, certainty));
  else if (node.elements.length > 0) site.emissions.push(atMostOne(store, 0.1));
  return site;
}

export function regexSite(node: AnyNode, at: Evaluation): SiteModel {
  return { ...siteOf(at, 'regex', 'RegExp', [always(oneOf(REGEXP), STAYS_LOCAL)], node.start), removable: REGEXP };
}

export function closureSite(node: FunctionNode, at: Evaluation, context: ModelContext): SiteModel {
  const head = headOf(node);
  const hasPrototype = node.generator || (node.type !== 'ArrowFunctionExpression' && !node.async && head === node);
  const size = hasPrototype ? 64 : 56;
  const holder = parentOf(node);
  // A declaration at the top of a file is made once, and is no expression.
  const isTopLevel = node.type === 'FunctionDeclaration' && /^(Program|Export)/.test(holder?.type ?? '');
  const emissions = [always(oneOf(size), certaintyOf(node, context))];
  return { ...siteOf(at, isTopLevel ? 'hidden' : 'function', 'Function', emissions, head.start), removable: size };
}

export function classSite(node: ClassNode, at: Evaluation): SiteModel {
  const kind = node.type === 'ClassDeclaration' && at.count <= 1 ? 'hidden' : 'function';
  return siteOf(at, kind, 'Function', [about(from(24, 48), 10 + node.body.body.length)]);
}

function literalSizes(size: number): Sizes {
  return oneOf(size, size + MEMENTO);
}

function isConstant(node: AnyNode | null): boolean {
  return (
    !node || (node.type === 'Literal' && !node.regex) || (node.type === 'UnaryExpression' && isConstant(node.argument))
  );
}

/** Whether the optimizer could remove the value: it can if the function only ever looks inside it. */
function certaintyOf(node: AnyNode, context: ModelContext): number {
  return staysLocal(node, context, 3) ? STAYS_LOCAL : ESCAPES;
}

function staysLocal(node: AnyNode, context: ModelContext, aliases: number): boolean {
  const parent = parentOf(node);
  switch (parent?.type) {
    case 'MemberExpression':
    case 'ForOfStatement':
    case 'SpreadElement':
    case 'ExpressionStatement':
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'IfStatement':
      return true;
    case 'Property':
    case 'ObjectExpression':
    case 'ArrayExpression':
    case 'ConditionalExpression':
    case 'LogicalExpression':
      return staysLocal(parent, context, aliases);
    case 'VariableDeclarator':
    case 'AssignmentExpression': {
      const target = parent.type === 'VariableDeclarator' ? parent.id : parent.left;
      if (target.type === 'ArrayPattern' || target.type === 'ObjectPattern') return true;
      const variable = context.bindings.variableOf(target);
      if (!variable || aliases === 0) return false;
      return variable.references.every(
        (use) =>
          use.from.variableScope === variable.scope.variableScope &&
          (!use.isRead() || staysLocal(use.identifier as AnyNode, context, aliases - 1)),
      );
    }
    default:
      return false;
  }
}
