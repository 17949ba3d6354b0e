// Which code is worth a counter of its own. Each counter makes its function larger, and so changes what V8 inlines.
import type { AnyNode } from 'acorn';
import { findBuiltin } from '../attribution/model/builtins';
import { calleeOf, eachChild, lastName, parentOf, type CallNode } from '../syntax';

export const WORTH = {
  nothing: 0,
  /** It needs a count, which may be derived from others. */
  count: 1,
  /** The profile shows its count, so that must be right even if an exception was thrown before it was reached. */
  exactCount: 2,
} as const;

export type Worth = (typeof WORTH)[keyof typeof WORTH];

const IDLE_OPERATOR = /^([!=]==?|[<>]=?|[=!&|]|typeof)$/;

export function worthOf(node: AnyNode): Worth {
  switch (node.type) {
    case 'ObjectExpression':
    case 'ArrayExpression':
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ClassDeclaration':
    case 'ClassExpression':
    case 'NewExpression':
    case 'RestElement':
    case 'ThrowStatement':
      return WORTH.exactCount;
    case 'Literal':
      return node.regex ? WORTH.exactCount : WORTH.nothing;
    case 'TemplateLiteral':
      return node.expressions.length > 0 ? WORTH.exactCount : WORTH.nothing;
    case 'CallExpression':
      return makesValue(node) ? WORTH.exactCount : WORTH.count;
    case 'BinaryExpression':
    case 'AssignmentExpression':
      if (node.operator !== '+' && node.operator !== '+=') return WORTH.nothing;
      return isNumeric(node.left) || isNumeric(node.right) ? WORTH.count : WORTH.exactCount;
    case 'AwaitExpression':
    case 'YieldExpression':
    case 'TaggedTemplateExpression':
      return WORTH.count;
    default:
      return WORTH.nothing;
  }
}

/**
 * Whether `node` only compares and assigns variables, as a test for a class of characters does. Such code cannot allocate,
 * so no count in it is needed. With `mayReturn`, it may also leave its function.
 */
export function isIdle(node: AnyNode, mayReturn = false): boolean {
  const isPlain =
    /^(Identifier|(Block|If|Expression)Statement|(Logical|Conditional)Expression)$/.test(node.type) ||
    (node.type === 'Literal' && !node.regex) ||
    (node.type === 'ReturnStatement' && mayReturn) ||
    ('operator' in node && IDLE_OPERATOR.test(node.operator));
  let isAll = isPlain;
  if (isPlain) eachChild(node, (child) => (isAll &&= isIdle(child, mayReturn)));
  return isAll;
}

export function mayThrow(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return node.object.type !== 'ThisExpression';
  return /^(Call|New|Await|Yield|TaggedTemplate)Expression$|^(Array|Object)Pattern$|^SpreadElement$/.test(node.type);
}

/** Whether V8 may print `node` in a message such as "… is not a function" or "… is not iterable". */
export function isPrinted(node: AnyNode): boolean {
  const parent = parentOf(node);
  switch (parent?.type) {
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee === node;
    case 'TaggedTemplateExpression':
    case 'SpreadElement':
    case 'ForOfStatement':
    case 'AssignmentPattern':
      return true;
    case 'YieldExpression':
      return parent.delegate;
    case 'VariableDeclarator':
      return parent.id.type !== 'Identifier';
    case 'AssignmentExpression':
      return parent.left.type.endsWith('Pattern') || isPrinted(parent);
    case 'MemberExpression':
    case 'ChainExpression':
    case 'LogicalExpression':
    case 'BinaryExpression':
    case 'UnaryExpression':
    case 'UpdateExpression':
    case 'SequenceExpression':
    case 'ArrayExpression':
    case 'TemplateLiteral':
      return isPrinted(parent);
    default:
      return false;
  }
}

function makesValue(call: CallNode): boolean {
  const callee = calleeOf(call);
  const name = lastName(callee);
  const keys = callee.type === 'MemberExpression' ? [`.${name}`, `${lastName(callee.object)}.${name}`] : [name];
  return callee.type === 'Super' || keys.some((key) => findBuiltin(key)?.kind === 'call');
}

function isNumeric(node: AnyNode): boolean {
  if (node.type === 'Literal') return typeof node.value === 'number';
  if (node.type !== 'BinaryExpression') return node.type === 'UpdateExpression' || lastName(node) === 'length';
  return node.operator !== '+' || (isNumeric(node.left) && isNumeric(node.right));
}
