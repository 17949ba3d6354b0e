// For `--retained`. Two lines of a function may allocate objects of the same size, of which only one line's stay alive.
// Samples cannot distinguish the lines, but the code can: a value that always overwrites the same variable or field
// does not accumulate.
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
/** The most variables and returns to follow a value through. Beyond that, it is assumed to accumulate. */
const MOST_ALIASES = 3;

/** Lowers the odds of sites whose values cannot accumulate, if the function also has sites whose values can. */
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
  // A variable that refers to its previous value, as in `list = { next: list }`, uses up `aliases` and counts as kept.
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
