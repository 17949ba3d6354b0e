import type { AnyNode } from 'acorn';
import type { Evaluation } from '../counts/flow';
import { parentOf, type ClassNode, type FunctionNode, type NodeOf } from '../../syntax';
import { headOf } from '../counts/units';
import { siteOf, type ModelContext } from './context';
import { about, always, atMostOne, OF_ANY_SIZE, type Emission, type SiteModel } from './emission';
import { iteration } from './iteration';
import { ODDS } from './odds';
import {
  ANY_SIZE,
  ARRAY_HEADER,
  DICTIONARY,
  either,
  ELEMENTS_GROWTH,
  evenly,
  from,
  MEMENTO,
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

export function objectSites(node: NodeOf<'ObjectExpression'>, at: Evaluation, context: ModelContext): SiteModel[] {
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
    site.emissions.push(always(either(ODDS.literal.spreadSize, sizes, literalSizes(EMPTY_OBJECT)), OF_ANY_SIZE));
  } else if (named > MOST_FAST_PROPERTIES || properties.some(({ key }) => 'name' in key && key.name === '__proto__')) {
    site.emissions.push(always(oneOf(24, 40, size, size + MEMENTO)), atMostOne(DICTIONARY, 1));
  } else {
    const isComputed = properties.some(({ computed }) => computed);
    const hasMemento = properties.length > 0;
    // A literal that starts with a computed key begins as an empty object. One nested in a constant literal is copied
    // with it.
    const other = isComputed ? literalSizes(EMPTY_OBJECT) : !hasMemento && isNested(node) && literalSizes(size);
    const made = literal(node, size, hasMemento ? size + MEMENTO : size);
    site.emissions.push(other ? { ...always(evenly(literalSizes(size), other)), madeFor: [node] } : made);
    site.removable = size;
    if (isComputed) site.emissions.push(about(ANY_SIZE, ODDS.literal.computedKey));
  }
  if (indexed.length > 0) site.emissions.push(atMostOne(STORE, 1));
  // V8 makes the object with the properties up to the first spread, and adds the others one by one.
  const firstSpread = spreads > 0 ? node.properties.findIndex(({ type }) => type === 'SpreadElement') : Infinity;
  const parts = node.properties.map((part, index) => {
    const isSpread = part.type === 'SpreadElement';
    const doubles = isSpread ? ODDS.literal.spreadFractions : context.odds.of(part.value).double;
    const adds = index === 0 ? ODDS.literal.firstSpread : 1;
    const grows = ODDS.literal.spreadGrowth * adds;
    const emissions = index < firstSpread ? [] : [about(PROPERTY_GROWTH, grows), about(ANY_SIZE, adds - grows)];
    // A field that holds a fraction has a box of its own, which is copied with the object.
    const boxes = { ...about(NUMBER, doubles), most: isSpread ? undefined : 1, class: 'Number', madeFor: [node] };
    if (index < firstSpread) site.emissions.push({ ...boxes, most: 2 });
    return siteOf({ ...at, node: part }, 'growth', '(properties)', index < firstSpread ? [] : [...emissions, boxes]);
  });
  return [site, ...parts.filter(({ emissions }) => emissions.length > 0)];
}

export function arraySite(node: NodeOf<'ArrayExpression'>, at: Evaluation, context: ModelContext): SiteModel {
  const spreads = node.elements.filter((element) => element?.type === 'SpreadElement').length;
  if (spreads > 0) {
    const emissions = [atMostOne(oneOf(ARRAY_HEADER, ARRAY_HEADER + MEMENTO), 1), atMostOne(from(24, 56), 1)];
    if (node.elements.length > 1) emissions.push(about(ELEMENTS_GROWTH, 1));
    return siteOf(at, 'array', 'Array', [
      ...emissions,
      ...iteration({ walks: at.count * spreads, steps: at.count * spreads * 4, odds: ODDS.iteration.ofSpread }),
    ]);
  }
  const site = siteOf(at, 'array', 'Array', [literal(node, ARRAY_HEADER, ARRAY_HEADER + MEMENTO)]);
  site.removable = ARRAY_HEADER;
  const store = STORE_HEADER + WORD * node.elements.length;
  // Copies of a constant array share its store until one is written to, unless it holds fractions.
  const isShared = node.elements.every(
    (element) => isConstant(element) && (!element || context.odds.of(element).double === 0),
  );
  if (!isShared) site.emissions.push(literal(node, store, store));
  else if (node.elements.length > 0) site.emissions.push(atMostOne(oneOf(store), ODDS.literal.writtenConstant));
  return site;
}

export function regexSite(node: AnyNode, at: Evaluation): SiteModel {
  return { ...siteOf(at, 'regex', 'RegExp', [literal(node, REGEXP, REGEXP)]), removable: REGEXP };
}

export function closureSite(node: FunctionNode, at: Evaluation): SiteModel {
  const head = headOf(node);
  const hasPrototype = node.generator || (node.type !== 'ArrowFunctionExpression' && !node.async && head === node);
  const size = hasPrototype ? 64 : 56;
  const holder = parentOf(node);
  // A declaration at the top of a file is made once, and is no expression.
  const isTopLevel = node.type === 'FunctionDeclaration' && /^(Program|Export)/.test(holder?.type ?? '');
  const emissions = [literal(node, size, size)];
  return { ...siteOf(at, isTopLevel ? 'hidden' : 'function', 'Function', emissions, head.start), removable: size };
}

export function classSite(node: ClassNode, at: Evaluation): SiteModel {
  const kind = node.type === 'ClassDeclaration' && at.count <= 1 ? 'hidden' : 'function';
  return siteOf(at, kind, 'Function', [about(from(24, 48), 10 + node.body.body.length)]);
}

/** An object that takes `size` bytes in optimized code, and `interpreted` bytes in the interpreter. */
function literal(node: AnyNode, size: number, interpreted: number): Emission {
  return {
    ...always(evenly(oneOf(size), oneOf(interpreted))),
    interpreted: { size: interpreted, only: interpreted !== size },
    optimized: { sizes: either(ODDS.literal.optimizedSize, oneOf(size), oneOf(interpreted)) },
    madeFor: [node],
  };
}

function isNested(node: AnyNode): boolean {
  return ['Property', 'ArrayExpression'].includes(parentOf(node)?.type ?? '');
}

function literalSizes(size: number): Sizes {
  return oneOf(size, size + MEMENTO);
}

function isConstant(node: AnyNode | null): boolean {
  return (
    !node || (node.type === 'Literal' && !node.regex) || (node.type === 'UnaryExpression' && isConstant(node.argument))
  );
}
