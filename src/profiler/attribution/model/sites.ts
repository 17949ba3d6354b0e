import type { Evaluation, Flow } from '../flow';
import { isClass, isFunction, parentOf } from '../syntax';
import { callSite, newSite } from './calls';
import { siteOf, type ModelContext } from './context';
import { about, always, atMostOne, STAYS_LOCAL, type SiteModel } from './emission';
import { awaitSite, blockSites, entrySites, loopSites, yieldSite } from './frames';
import { iteration } from './iteration';
import { arraySite, classSite, closureSite, objectSite, regexSite } from './literals';
import { memberSites, numberSite, operationSites, templateSite } from './operators';
import { ARRAY, ELEMENTS_GROWTH, from, NUMBER, PROPERTY_GROWTH, STORE } from './sizes';

/** Every place in a unit that ran and may have allocated, with what it would have made. */
export function modelSites(flow: Flow, context: ModelContext): SiteModel[] {
  const evaluated = flow.evaluations.filter(({ count }) => count > 0);
  return [...entrySites(flow, context), ...evaluated.flatMap((evaluation) => sitesOf(evaluation, context))];
}

function sitesOf(at: Evaluation, context: ModelContext): SiteModel | SiteModel[] {
  const { node } = at;
  if (isFunction(node)) return closureSite(node, at, context);
  if (isClass(node)) return classSite(node, at);
  if (at.turns !== undefined) return loopSites(at, context);
  switch (node.type) {
    case 'ObjectExpression':
      return objectSite(node, at, context);
    case 'ArrayExpression':
      return arraySite(node, at, context);
    case 'Literal':
      return regexSite(node, at);
    case 'TemplateLiteral':
      return templateSite(node, at, context);
    case 'NewExpression':
      return newSite(node, at, context);
    case 'CallExpression':
      return callSite(node, at, context);
    case 'BinaryExpression':
    case 'AssignmentExpression':
      return operationSites(node, at, context);
    case 'MemberExpression':
      return memberSites(node, at, context);
    case 'UnaryExpression':
      return numberSite(node, at, node.argument.type === 'Literal' ? 0 : context.odds.of(node).double);
    case 'UpdateExpression':
      return numberSite(node, at, 0.02 * context.odds.of(node.argument).double);
    case 'ReturnStatement':
      // Optimized code boxes a fraction only when it leaves the function.
      return numberSite(node, at, node.argument ? 0.02 * context.odds.of(node.argument).double : 0);
    case 'PropertyDefinition':
      return siteOf(at, 'growth', '(properties)', [
        atMostOne(PROPERTY_GROWTH, 0.05),
        { ...atMostOne(NUMBER, 0.1), class: 'Number' },
      ]);
    case 'BlockStatement':
      return blockSites(at, context);
    case 'AwaitExpression':
      return awaitSite(at);
    case 'YieldExpression':
      return yieldSite(node, at);
    case 'ArrayPattern':
      return siteOf(at, 'iterator', '(iterator)', iteration(at.count, at.count * node.elements.length));
    case 'ObjectPattern':
      return numberSite(node, at, 0.03 * node.properties.length);
    case 'RestElement':
      return restSite(at);
    case 'SpreadElement':
      return spreadArgumentSite(at);
    default:
      return [];
  }
}

function restSite(at: Evaluation): SiteModel[] {
  const holder = parentOf(at.node)?.type;
  if (holder === 'ObjectPattern') {
    return [siteOf(at, 'object', 'Object', [always(from(56, 8), STAYS_LOCAL), about(PROPERTY_GROWTH, 0.5)])];
  }
  if (holder !== 'ArrayPattern') return [];
  return [
    siteOf(at, 'array', 'Array', [
      always(ARRAY, STAYS_LOCAL),
      about(ELEMENTS_GROWTH, 0.8),
      ...iteration(0, 3 * at.count),
    ]),
  ];
}

/** A last spread of an array is passed on the stack. Any other is collected in an array first. */
function spreadArgumentSite(at: Evaluation): SiteModel[] {
  const call = parentOf(at.node);
  if (call?.type !== 'CallExpression' && call?.type !== 'NewExpression') return [];
  const odds = call.arguments.at(-1) === at.node ? 0.03 : 1;
  const emissions = [atMostOne(ARRAY, odds), about(STORE, odds), about(ELEMENTS_GROWTH, odds)];
  return [siteOf(at, 'hidden', 'Array', [...emissions, ...iteration(at.count, 3 * at.count, odds)])];
}
