// Two lines of one function may make objects of one size, of which only one line's stay alive. Samples cannot tell them
// apart, but the code can: a value that is only ever put in the same place is not kept.
import type { AnyNode } from 'acorn';
import type { Bindings } from './bindings';
import { ownerOf } from './context';
import type { Emission, SiteModel } from './emission';
import { isBounded } from './growth';
import { ODDS } from './odds';
import { lastName, parentOf, type CallNode } from '../../syntax';

const MAKES_A_VALUE = /^(Object|Array|New|Call|Binary|Function|ArrowFunction)Expression$|^TemplateLiteral$/;
const LINKS = /^_?(next|prev|previous|left|right|parent|child|head|tail)$/;
const RETURNS_ITS_RECEIVER = /^(fill|sort|reverse|copyWithin|set|add)$/;
const ONLY_READS =
  /^((JSON|Math|Number|console)\b.*|Object\.keys|Array\.isArray|Boolean|parse(Int|Float)|structuredClone)$/;
const MOST_ALIASES = 3;

/** Lowers the odds of the sites whose values cannot pile up, in a function that also has some that can. */
export function favourKept(sites: SiteModel[], bindings: Bindings): SiteModel[] {
  const values = sites.filter(
    ({ node, count }) => count > 1 && MAKES_A_VALUE.test(node.type) && parentOf(node)?.type !== 'ExpressionStatement',
  );
  const passing = new Set(values.filter(({ node }) => !mayPileUp(node, bindings, MOST_ALIASES)));
  if (passing.size === values.length) return sites;
  return sites.map((site) => (passing.has(site) ? { ...site, emissions: site.emissions.map(lowered) } : site));
}

function lowered({ rate, optimized, ...rest }: Emission): Emission {
  const own = { ...optimized, rate: (optimized?.rate ?? rate) * ODDS.keptInOnePlace, certainty: undefined };
  return { ...rest, rate: rate * ODDS.keptInOnePlace, certainty: undefined, optimized: own };
}

function mayPileUp(node: AnyNode, bindings: Bindings, aliases: number): boolean {
  const parent = parentOf(node);
  switch (parent?.type) {
    case 'CallExpression':
    case 'NewExpression':
      if (parent.callee !== node) return !keepsNoArgument(parent, bindings);
      return RETURNS_ITS_RECEIVER.test(lastName(node)) && mayPileUp(parent, bindings, aliases);
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const owner = ownerOf(node);
      const calls = owner && aliases > 0 && !owner.async ? bindings.callsOf(owner) : undefined;
      return !calls?.length || calls.some((call) => mayPileUp(call, bindings, aliases - 1));
    }
    case 'YieldExpression':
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

function keepsNoArgument({ callee }: CallNode, bindings: Bindings): boolean {
  const root = callee.type === 'MemberExpression' ? callee.object : callee;
  return (
    bindings.isGlobal(root) &&
    ONLY_READS.test(root === callee ? lastName(root) : `${lastName(root)}.${lastName(callee)}`)
  );
}

function mayPileUpIn(target: AnyNode, bindings: Bindings, aliases: number): boolean {
  if (target.type === 'MemberExpression') {
    const isFixedPlace = !target.computed || isBounded(target.property);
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
