// What a value is for, as the code around it says.
import { firstIndex } from '../../collections';
import { fixedFunction, parametersOf } from '../../source/bindings';
import type { IndexedFile } from '../../source/indexed-file';
import {
  type Call,
  calleeName,
  contains,
  functionName,
  isFunction,
  keyName,
  memberName,
  type Node,
  receiverOf,
  T,
  unwrap,
  withWrappers,
} from '../../syntax/nodes';
import { phrase, plural, telling, wordsOf } from './words';

/** Each is empty where the code does not say. */
export interface Use {
  /** The name that the code gives the value itself. */
  own: string;
  /** What a match or a member is: `safe method` in `isSafeMethod = […].includes(method)`. */
  member: string;
  /** A whole name that follows from its part in the expression: `code by verb`, `parse options`. */
  role: string;
  /** What it is asked about: `method` in `[…].includes(request.method)`. */
  subject: string;
  /** The nearest function around it that has a name. */
  purpose: string;
  /** It is an argument, or is spread. */
  isPassed: boolean;
  /** The result's groups are taken out, so the pattern spells out its subject. */
  isParsed: boolean;
  /** It is the only regex of that function. */
  isOnlyPattern: boolean;
}

const ASKS = /^(includes|indexOf|has|test)$/;

export function useOf(source: IndexedFile, node: Node): Use {
  const parent = node.parent!;
  const owner = namedFunction(node);
  const purpose = owner ? telling(functionName(owner)) : '';
  const call = callOn(node);
  const asked = call && ASKS.test(calleeName(call) ?? '');
  const isArgument = parent.type === T.CallExpression && /^(replace|match|split|search)/.test(calleeName(parent) ?? '');
  const subject = isArgument ? receiverOf(parent) : call?.arguments[0];
  return {
    own: phrase(...(isReplaced(source, parent) ? ['default'] : []), ownName(parent)),
    member: asked ? (/^(?:is|are) (.+)/.exec(receiverName(call))?.[1] ?? '') : '',
    role: roleOf(source, node, purpose),
    subject: subject ? nameOf(subject) : '',
    purpose,
    isPassed: parent.type === T.CallExpression || parent.type === T.SpreadElement,
    isParsed: /^(match|exec)$/.test((isArgument ? calleeName(parent) : call && calleeName(call)) ?? ''),
    isOnlyPattern: owner !== undefined && patternsIn(source, owner) === 1,
  };
}

/** The variable only starts with this value. */
function isReplaced(source: IndexedFile, holder: Node): boolean {
  const variables = holder.type === T.VariableDeclarator ? source.scopes.getDeclaredVariables(holder) : [];
  return variables.some(({ references }) => references.some((reference) => reference.isWrite() && !reference.init));
}

/** A name of two words is taken to be deliberate, even if each word is vague. */
function ownName(holder: Node): string {
  const id = holder.type === T.VariableDeclarator ? holder.id : holder.type === T.AssignmentExpression && holder.left;
  const words = id ? looseName(id) : '';
  return telling(words) || (/^\p{L}{3,} \p{L}{2,}$/u.test(words) ? words : '');
}

function roleOf(source: IndexedFile, node: Node, purpose: string): string {
  const parent = node.parent!;
  switch (parent.type) {
    case T.ForOfStatement:
      return parent.left.type === T.VariableDeclaration ? plural(nameOf(parent.left.declarations[0].id)) : '';
    case T.AssignmentPattern:
      return phrase('default', nameOf(parent.left) || phrase(purpose, looseName(parent.left)));
    case T.ReturnStatement:
    case T.ArrowFunctionExpression:
      return receiverName(node).replace(/^(get|create|make|build) /, '');
    case T.LogicalExpression:
      return parent.right === node
        ? phrase('default', nameOf(parent.left) || phrase(purpose, looseName(parent.left)))
        : '';
    case T.Property:
      return phrase(telling(keyName(parent.key, parent.computed)), 'text');
    case T.SpreadElement:
      return parent.parent.type === T.ObjectExpression ? phrase(receiverName(parent.parent) || purpose, 'fields') : '';
    case T.MemberExpression: {
      const call = callOn(node);
      if (parent.computed) return lookUp(parent, parent.property);
      if (!call?.arguments[0]) return '';
      const [first] = call.arguments;
      if (memberName(parent) === 'get') return lookUp(call, first);
      if (memberName(parent) === 'exec') return phrase(receiverName(call, false), 'pattern');
      if (memberName(parent) === 'test') return phrase(receiverName(call).replace(/^(has|contains) /, ''), 'pattern');
      const takesItem = isFunction(first) && !/^reduce/.test(memberName(parent) ?? '');
      return takesItem && first.params[0] ? plural(nameOf(first.params[0])) : '';
    }
    case T.CallExpression: {
      if (calleeName(parent) === 'match') return phrase(receiverName(parent, false), 'pattern');
      const overrides = parent.arguments[(parent.arguments as Node[]).indexOf(node) + 1];
      if (overrides && calleeName(parent) === 'assign')
        return phrase(nameOf(overrides) || receiverName(parent) || purpose, 'defaults');
      const callee = fixedFunction(source, parent.callee);
      const parameter = callee && parametersOf(callee)[(parent.arguments as Node[]).indexOf(node)];
      const name = parameter ? nameOf(parameter) : '';
      return phrase(purpose || telling(calleeName(parent)), name) || name;
    }
    default:
      return '';
  }
}

function lookUp(result: Node, key: Node): string {
  const [what, by] = [receiverName(result).replace(/^(get|to|find|lookup) /, ''), nameOf(key)];
  if (!what || what.includes(by || '\0')) return phrase(what || by, 'table');
  return by ? `${what} by ${by}` : `${what} table`;
}

/** The variable or property that takes an expression's result, or else the function that does nothing but return it. */
function receiverName(expression: Node, mayBeReturned = true): string {
  let node = withWrappers(expression);
  // A fallback, a test for -1 and the whole of a match leave the meaning as it is.
  while (keepsMeaning(node)) node = withWrappers(node.parent!);
  const parent = node.parent!;
  if (parent.type === T.VariableDeclarator) return nameOf(parent.id);
  if (parent.type === T.AssignmentExpression && parent.operator === '=') return nameOf(parent.left);
  if (parent.type === T.Property) return telling(keyName(parent.key, parent.computed));
  const owner = parent.type === T.ReturnStatement ? parent.parent.parent! : parent;
  const returnsOnly = parent === owner || (parent.parent!.type === T.BlockStatement && parent.parent.body.length === 1);
  return mayBeReturned && isFunction(owner) && returnsOnly ? telling(functionName(owner)) : '';
}

function keepsMeaning(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === T.MemberExpression)
    return parent.object === node && (parent.property as { value?: unknown }).value === 0;
  if (parent?.type === T.LogicalExpression) return parent.left === node && parent.operator !== '&&' && !isTest(node);
  return parent?.type === T.BinaryExpression && parent.left === node && /^(!==?|>=?)$/.test(parent.operator);
}

function isTest(node: Node): boolean {
  return node.type === T.BinaryExpression || (node.type === T.CallExpression && ASKS.test(calleeName(node) ?? ''));
}

/** The call of one of the value's own methods. */
function callOn({ parent }: Node): Call | undefined {
  const call = parent?.type === T.MemberExpression && !parent.computed ? parent.parent : undefined;
  return call?.type === T.CallExpression && call.callee === parent ? call : undefined;
}

function nameOf(expression: Node): string {
  const node = unwrap(expression);
  if (node.type === T.CallExpression && /^(to(Lower|Upper)Case|trim)$/.test(memberName(node.callee) ?? ''))
    return nameOf(receiverOf(node)!);
  return telling(looseName(node));
}

/** Includes names that say little on their own. */
function looseName(expression: Node): string {
  const node = unwrap(expression.type === T.AssignmentPattern ? expression.left : expression);
  const name = node.type === T.Identifier ? node.name : (memberName(node) ?? '');
  return name.length > 2 ? wordsOf(name) : '';
}

function namedFunction(node: Node): Node | undefined {
  for (let around = node.parent; around; around = around.parent) {
    if (isFunction(around) && telling(functionName(around))) return around;
  }
  return undefined;
}

/** It stops counting at two. */
function patternsIn({ candidates }: IndexedFile, owner: Node): number {
  let found = 0;
  let i = firstIndex(candidates, ({ node }) => node.range[0] >= owner.range[0]);
  for (; found < 2 && candidates[i] && contains(owner, candidates[i]!.node); i++) {
    const { node } = candidates[i]!;
    if (node.type === T.Literal || (node.type === T.NewExpression && calleeName(node) === 'RegExp')) found++;
  }
  return found;
}
