// Stores and deletes, which allocate when an object has no room left for a property or an element.
import type { AnyNode } from 'acorn';
import type { Evaluation } from '../counts/flow';
import { calleeOf, isCall, lastName, parentOf, type NodeOf } from '../../syntax';
import { ownerOf, siteOf, type ModelContext } from './context';
import { about, atMostOne, through, type Emission, type SiteModel } from './emission';
import { ODDS } from './odds';
import { DICTIONARY, ELEMENTS_GROWTH, FIRST_PUSHED, FLAT_STRING, NUMBER, PROPERTY_GROWTH } from './sizes';
import { timesOf } from './times';

type Member = NodeOf<'MemberExpression'>;

/** An object that starts empty has room for this many properties. */
export const SPARE_FIELDS = 4;
const FIELDS_ADDED = 3;

export function storeSite(target: Member, value: AnyNode, at: Evaluation, context: ModelContext): SiteModel {
  const { odds } = context;
  const offset = target.property.start;
  if (lastName(target) === 'length')
    return siteOf(at, 'growth', 'Array', [atMostOne(ELEMENTS_GROWTH, ODDS.growth.ofLength)], offset);
  // A new field that holds a fraction gets a box of its own.
  const { double } = odds.of(value);
  const box = {
    ...atMostOne(NUMBER, double * ODDS.box.storedIn[target.computed ? 'element' : 'field']),
    class: 'Number',
    optimized: { rate: double, madeFor: [value] },
  };
  if (!target.computed || context.bindings.isFileConstant(target.property)) {
    const grows = growthOdds(target, value, context);
    const emissions = [atMostOne(PROPERTY_GROWTH, grows), atMostOne(DICTIONARY, ODDS.growth.toDictionary * grows), box];
    return siteOf(at, 'growth', '(properties)', emissions, offset);
  }
  const { string } = odds.of(target.property);
  const elements = {
    ...atMostOne(
      ELEMENTS_GROWTH,
      string === 1 ? 0 : staysInBounds(target, context) ? ODDS.growth.ofFixedElement : ODDS.growth.ofElement,
    ),
    class: 'Array',
  };
  const { store, dictionary, flatKey } = ODDS.growth.byKey;
  const key = { ...about(FLAT_STRING, flatKey * string), class: 'String' };
  const properties = [
    atMostOne(PROPERTY_GROWTH, store * string),
    about(DICTIONARY, ODDS.growth.sparse + dictionary * string),
  ];
  return siteOf(at, 'growth', '(properties)', [elements, ...properties, key, box], offset);
}

/** An empty array has no store, so the first `push` onto one that its function has just made must grow it. */
export function firstPush(receiver: AnyNode, at: Evaluation, { bindings, flowOf }: ModelContext): Emission[] {
  const made = bindings.valueOf(receiver);
  const owner = ownerOf(made);
  const flow = made.type === 'ArrayExpression' && made.elements.length === 0 && owner ? flowOf(owner) : undefined;
  if (!flow) return [];
  const growth = { ...atMostOne(FIRST_PUSHED, ODDS.growth.ofEmpty), times: Math.min(at.count, timesOf(made, flow)) };
  return through('push', 1, growth);
}

/** Whether an index is fixed or wraps around, as that of a ring buffer does. */
export function isBounded(index: AnyNode): boolean {
  return index.type === 'Literal' || (index.type === 'BinaryExpression' && ['&', '%'].includes(index.operator));
}

function staysInBounds({ object, property }: Member, { bindings }: ModelContext): boolean {
  let made = bindings.valueOf(object);
  if (made.type === 'CallExpression' && made.callee.type === 'MemberExpression' && lastName(made.callee) === 'fill')
    made = made.callee.object;
  const hasLength = isCall(made) && made.arguments.length === 1 && /Array$/.test(lastName(made.callee));
  return hasLength || isBounded(bindings.valueOf(property));
}

export function deleteSite(target: Member, at: Evaluation): SiteModel {
  return siteOf(at, 'growth', '(properties)', [atMostOne(DICTIONARY, ODDS.growth.ofDelete)], target.property.start);
}

/** The odds that a store to a named property adds it, and finds the object full. */
function growthOdds(target: Member, value: AnyNode, { bindings }: ModelContext): number {
  const member = parentOf(ownerOf(target) ?? target);
  if (target.object.type === 'ThisExpression' && member?.type === 'MethodDefinition' && member.kind === 'constructor')
    return ODDS.growth.inConstructor;
  const made = bindings.valueOf(target.object);
  const isCreated = made.type === 'CallExpression' && lastName(calleeOf(made)) === 'create';
  const given = made.type === 'ObjectExpression' ? made.properties : isCreated ? [] : undefined;
  if (!given || given.some(({ type }) => type === 'SpreadElement') || ownerOf(made) !== ownerOf(target)) {
    const isState = ['Literal', 'BinaryExpression', 'UnaryExpression'].includes(value.type);
    const isInstance = target.object.type === 'ThisExpression' || made.type === 'NewExpression';
    return ODDS.growth[isInstance ? 'ofInstance' : 'ofUnknownObject'] * (isState ? ODDS.growth.ofState : 1);
  }
  const names = new Set(given.map((property) => ('key' in property ? lastName(property.key) : '')));
  const room = names.size || SPARE_FIELDS;
  for (const { identifier } of bindings.variableOf(target.object)?.references ?? []) {
    const member = parentOf(identifier as AnyNode);
    const store = member && parentOf(member);
    if (member === target) break;
    if (member && store?.type === 'AssignmentExpression' && store.left === member) names.add(lastName(member));
  }
  if (names.has(lastName(target))) return 0;
  return names.size >= room && (names.size - room) % FIELDS_ADDED === 0 ? 1 : ODDS.growth.despiteRoom;
}
