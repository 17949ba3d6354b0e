// Names the construct that makes a site allocate, where its kind alone does not. src/report/causes.ts has the words.
import type { AnyNode } from 'acorn';
import type { Variable } from 'eslint-scope';
import type { Site } from '../../../report/profile';
import { isClass, isFunction, lastName, parentOf } from '../../syntax';
import type { ModelContext } from '../model/context';
import type { SiteModel } from '../model/emission';
import { elementAround } from './jsx';

type Cause = Pick<Site, 'cause' | 'names'>;

/** More names would make the explanation hard to read. */
const MOST_NAMES = 3;

/** `figures` is one of the profile's sites for this model. Its class may differ from the model's. */
export function causeOf(site: SiteModel, figures: Pick<Site, 'kind' | 'class'>, context: ModelContext): Cause {
  const { node, builtin } = site;
  if (figures.kind === 'number') return {};
  if (builtin) return { cause: builtin };
  if (figures.kind === 'context') return captured('context', context.bindings.namesCapturedIn(node));
  if (figures.kind === 'function' && isFunction(node)) {
    const names = context.bindings.outerVariablesOf(node).flatMap((one) => (isMadeOnce(one, context) ? [] : one.name));
    if (context.bindings.usesOuterThis(node)) names.push('this');
    return names.length > 0 ? captured('closure', names) : { cause: 'function' };
  }
  if (
    node.type === 'NewExpression' &&
    node.callee.type === 'MemberExpression' &&
    lastName(node.callee.object) === 'Intl'
  )
    return { cause: 'intl', names: [`Intl.${lastName(node.callee)}`] };
  const cause = elementAround(node) ? 'jsx' : constructOf(node, figures);
  return cause ? { cause } : {};
}

function captured(cause: string, names: string[]): Cause {
  return names.length > 0 ? { cause, names: names.slice(0, MOST_NAMES) } : {};
}

/** Whether the variable exists only once: it is top-level, or in a function that ran once, such as a module wrapper. */
function isMadeOnce({ scope }: Variable, { flowOf }: ModelContext): boolean {
  const block = scope.block as AnyNode;
  return block.type === 'Program' || (isFunction(block) && (flowOf(block)?.calls ?? 1) === 1);
}

function constructOf(node: AnyNode, { kind, class: made }: Pick<Site, 'kind' | 'class'>): string | undefined {
  const parent = parentOf(node);
  if (isClass(node)) return kind === 'function' ? 'class' : undefined;
  if (isFunction(node)) return kind === 'promise' ? 'async' : made === 'Array' ? 'rest-parameter' : undefined;
  switch (node.type) {
    case 'ObjectExpression':
      return node.properties.some(({ type }) => type === 'SpreadElement') ? 'object-spread' : undefined;
    case 'ArrayExpression':
      return node.elements.some((element) => element?.type === 'SpreadElement') ? 'array-spread' : undefined;
    case 'Property':
    case 'SpreadElement':
      return parent?.type === 'ObjectExpression' ? 'object-spread' : 'spread-arguments';
    case 'RestElement':
      return 'rest';
    case 'ArrayPattern':
      return 'destructuring';
    case 'ForInStatement':
      return 'for-in';
    case 'ForOfStatement': {
      const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0]?.id : node.left;
      return kind === 'promise' ? 'await' : target?.type === 'ArrayPattern' ? 'for-of-pairs' : 'for-of';
    }
    case 'YieldExpression':
      return kind === 'promise' ? 'await' : 'yield';
    case 'AssignmentExpression':
      return node.operator === '+=' ? 'append' : undefined;
    case 'BinaryExpression':
      return kind === 'hidden' && isArithmetic(node.left) ? 'sum' : undefined;
    case 'CallExpression':
      return node.callee.type === 'Super' ? 'new' : undefined;
    case 'PropertyDefinition':
      return 'new-property';
    case 'MemberExpression':
      if (parent?.type === 'UnaryExpression' && parent.operator === 'delete') return 'delete';
      if (made === 'String') return 'key';
      if (node.object.type === 'ThisExpression' && !node.computed) return 'field';
      return node.computed || made === 'Array' ? 'keyed-store' : 'new-property';
    default:
      return undefined;
  }
}

function isArithmetic(node: AnyNode): boolean {
  if (node.type !== 'BinaryExpression') return false;
  return node.operator === '+'
    ? isArithmetic(node.left) && isArithmetic(node.right)
    : /^([-*/%]|\*\*)$/.test(node.operator);
}
