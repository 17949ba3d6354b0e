import type { AnyNode } from 'acorn';
import type { Evaluation, FunctionCounts } from '../counts/flow';
import { isClass, isFunction, parentOf } from '../../syntax';
import { callSite } from './calls';
import { ownerOf, siteOf, type ModelContext } from './context';
import { about, always, atMostOne, STAYS_LOCAL, type SiteModel } from './emission';
import { blockSites, entrySites, loopSites } from './frames';
import { newSite, superSite } from './instances';
import { iteration } from './iteration';
import { arraySite, classSite, closureSite, objectSites, regexSite } from './literals';
import { numberSite, passedOn } from './numbers';
import { ODDS } from './odds';
import { memberSites, operationSites, templateSite } from './operators';
import { ARRAY, ELEMENTS_GROWTH, from, NUMBER, PROPERTY_GROWTH, STORE } from './sizes';
import { asyncReturnSites, awaitSite, yieldSite } from './suspension';
import { discountFirstJoins } from './strings';

/** The profile shows no count for these nodes, so they matter only in a function that has samples. */
const NEVER_COUNTED = /^(Member|Unary|Update|Await|Yield)Expression$|Statement$|Pattern$|^SpreadElement$/;

/**
 * Models each place in a unit that ran and may have allocated. For a unit without samples, only the places that show a
 * count are modelled.
 */
export function modelSites(flow: FunctionCounts, context: ModelContext, isSampled = true): SiteModel[] {
  const evaluated = flow.evaluations.filter(
    ({ count, node }) => count > 0 && (isSampled || !NEVER_COUNTED.test(node.type)),
  );
  const sites = evaluated.flatMap((evaluation) => sitesOf(evaluation, context));
  if (!isSampled) return sites;
  discountFirstJoins(sites, evaluated, context);
  return [...entrySites(flow, context), ...sites];
}

function sitesOf(at: Evaluation, context: ModelContext): SiteModel | SiteModel[] {
  const { node } = at;
  if (isFunction(node)) return closureSite(node, at);
  if (isClass(node)) return classSite(node, at);
  if (at.turns !== undefined) return loopSites(at, context);
  switch (node.type) {
    case 'ObjectExpression':
      return objectSites(node, at, context);
    case 'ArrayExpression':
      return arraySite(node, at, context);
    case 'Literal':
      return regexSite(node, at);
    case 'TemplateLiteral':
      return templateSite(node, at, context);
    case 'NewExpression':
      return newSite(node, at, context);
    case 'CallExpression':
      return node.callee.type === 'Super' ? superSite(node, at, context) : callSite(node, at, context);
    case 'BinaryExpression':
    case 'AssignmentExpression':
      return operationSites(node, at, context);
    case 'MemberExpression':
      return memberSites(node, at, context);
    case 'UnaryExpression':
      return numberSite(at, node.argument.type === 'Literal' ? 0 : context.odds.of(node).double, context);
    case 'UpdateExpression':
      return numberSite(at, ODDS.box.byUpdate * context.odds.of(node.argument).double, context);
    case 'ReturnStatement':
      return node.argument ? returnSites(node.argument, at, context) : [];
    case 'PropertyDefinition':
      return siteOf(at, 'growth', '(properties)', [
        atMostOne(PROPERTY_GROWTH, ODDS.growth.ofField),
        { ...atMostOne(NUMBER, ODDS.box.classField), class: 'Number' },
      ]);
    case 'BlockStatement':
      return blockSites(at, context);
    case 'AwaitExpression':
      return awaitSite(at);
    case 'YieldExpression':
      return yieldSite(node, at);
    case 'ArrayPattern':
      return siteOf(
        at,
        'iterator',
        '(iterator)',
        iteration({ walks: at.count, steps: at.count * node.elements.length, pairs: 0 }),
      );
    case 'ObjectPattern':
      return numberSite(at, ODDS.box.destructured * node.properties.length, context);
    case 'RestElement':
      return restSite(at);
    case 'SpreadElement':
      return spreadArgumentSite(at);
    default:
      return [];
  }
}

function returnSites(value: AnyNode, at: Evaluation, context: ModelContext): SiteModel[] {
  const box = [siteOf(at, 'number', 'Number', [passedOn(context.odds.of(value).double, [value])])];
  return ownerOf(value)?.async ? [...box, ...asyncReturnSites(value, at)] : box;
}

function restSite(at: Evaluation): SiteModel[] {
  const holder = parentOf(at.node)?.type;
  if (holder === 'ObjectPattern') {
    return [
      siteOf(at, 'object', 'Object', [
        always(from(56, 8), STAYS_LOCAL),
        about(PROPERTY_GROWTH, ODDS.literal.objectRest),
      ]),
    ];
  }
  if (holder !== 'ArrayPattern') return [];
  return [
    siteOf(at, 'array', 'Array', [
      always(ARRAY, STAYS_LOCAL),
      about(ELEMENTS_GROWTH, ODDS.literal.arrayRest),
      ...iteration({ walks: 0, steps: 3 * at.count }),
    ]),
  ];
}

/** A last spread of an array is passed on the stack. Any other is collected in an array first. */
function spreadArgumentSite(at: Evaluation): SiteModel[] {
  const call = parentOf(at.node);
  if (call?.type !== 'CallExpression' && call?.type !== 'NewExpression') return [];
  const odds = call.arguments.at(-1) === at.node ? ODDS.call.lastSpread : 1;
  const emissions = [atMostOne(ARRAY, odds), about(STORE, odds), about(ELEMENTS_GROWTH, odds)];
  return [siteOf(at, 'hidden', 'Array', [...emissions, ...iteration({ walks: at.count, steps: 3 * at.count, odds })])];
}
