// Follows a constant, and each object in it, to every use. A use that is not on the allow-list refuses the fix.
import type { Variable } from '@typescript-eslint/scope-manager';
import { callsOf, isExported, isInMarkup, usesArguments } from '../bindings';
import type { Container } from '../constant';
import { type Source, variableOf } from '../source';
import {
  isFunction,
  isWriteTarget,
  keyName,
  memberName,
  type Node,
  ownerOf,
  T,
  type TSESTree,
  withWrappers,
} from '../syntax';
import { isKnownPrimitive } from '../values/read';
import { checkArgument, checkMethod, TAKES_CALLBACK } from './calls';
import { checkInstanceProperty } from './instance-state';
import { iterated, listOf, type Parts, properties } from './parts';
import { escapes, mutated, type Refusal } from './refusal';

/** Aliases can form a cycle that wraps the value anew on each turn. */
const MAX_DEPTH = 60;
/** Keeps the work for one value short, however many calls a function it enters has. */
const MAX_STEPS = 2000;

/** How a value is read, which decides what is fast. `unpacked` is by named properties, destructuring, `for…of` or a callback. */
export type Way = 'unpacked' | 'copied' | 'other';

export interface Flow {
  source: Source;
  /** The variables that may hold the value or a part of it. */
  aliases: Map<Variable, Set<Container>>;
  ways: Set<Way>;
  pastEscapes: boolean;
  /** Checks what is done with the result of `node`, which may be any of `values`. */
  follow(node: Node, values: Parts): Refusal | undefined;
  /** Checks what is done with the variables that `pattern` declares. */
  bind(pattern: Node, values: Parts): Refusal | undefined;
}

export interface Uses {
  refusal?: Refusal;
  aliases: Variable[];
  ways: Set<Way>;
}

const BY_IDENTITY = 'compared by identity';

/** With `pastEscapes`, what other code does is left to a trial run, and only what this file does refuses. */
export function checkUses(source: Source, node: Node, value: Container, pastEscapes = false): Uses {
  let [steps, depth] = [0, 0];
  const flow: Flow = {
    source,
    aliases: new Map(),
    ways: new Set(),
    pastEscapes,
    follow(at, values) {
      if (values.length === 0) return undefined;
      if (++steps > MAX_STEPS || depth > MAX_DEPTH) return escapes(at, 'used in too many places to follow');
      depth++;
      const refusal = checkUse(flow, withWrappers(at), values);
      depth--;
      return pastEscapes && refusal?.kind === 'escape' && !refusal.reason.endsWith(BY_IDENTITY) ? undefined : refusal;
    },
    bind: (pattern, values) => (values.length > 0 ? checkPattern(flow, pattern, values) : undefined),
  };
  return { refusal: flow.follow(node, [value]), aliases: [...flow.aliases.keys()], ways: flow.ways };
}

function checkUse(flow: Flow, node: Node, values: Parts): Refusal | undefined {
  const parent = node.parent!;
  flow.ways.add(wayOf(parent));
  switch (parent.type) {
    case T.ExpressionStatement:
    case T.IfStatement:
    case T.WhileStatement:
    case T.DoWhileStatement:
    case T.ForStatement:
    case T.ForInStatement:
    case T.UnaryExpression:
    case T.TSTypeQuery:
    case T.TSQualifiedName:
      return undefined;
    case T.MemberExpression:
      return parent.object === node ? checkMember(flow, parent, values) : undefined;
    case T.ConditionalExpression:
      return parent.test === node ? undefined : flow.follow(parent, values);
    case T.LogicalExpression:
    case T.SequenceExpression:
      return flow.follow(parent, values);
    case T.VariableDeclarator:
      return checkDeclarator(flow, parent, values);
    case T.ForOfStatement: {
      const { left } = parent;
      if (left.type === T.VariableDeclaration) return checkDeclarator(flow, left.declarations[0], iterated(values));
      return iterated(values).length > 0 ? escapes(left, 'stored') : undefined;
    }
    case T.AssignmentExpression:
      if (parent.operator !== '=' || parent.left.type === T.MemberExpression) return escapes(node, 'stored');
      return flow.bind(parent.left, values) ?? flow.follow(parent, values);
    case T.AssignmentPattern:
      return parent.parent.type === T.TSParameterProperty ? escapes(node, 'stored') : flow.bind(parent.left, values);
    case T.ArrayExpression:
      return flow.follow(parent, listOf(values));
    case T.SpreadElement:
      return checkSpread(flow, parent, values);
    case T.BinaryExpression:
      return checkOperand(flow.source, parent, node);
    case T.TemplateLiteral:
      return parent.parent.type === T.TaggedTemplateExpression ? escapes(node, 'passed to a template tag') : undefined;
    case T.CallExpression:
    case T.NewExpression:
      return checkArgument(flow, parent, node, values);
    case T.ReturnStatement:
    case T.ArrowFunctionExpression:
      return checkReturn(flow, node, values);
    case T.YieldExpression:
      return escapes(node, 'yielded');
    case T.ThrowStatement:
      return escapes(node, 'thrown');
    case T.SwitchStatement:
    case T.SwitchCase:
      return escapes(node, BY_IDENTITY);
    default:
      return escapes(node, 'stored or handed on');
  }
}

function wayOf(user: Node): Way {
  if (user.type === T.SpreadElement && user.parent.type === T.ObjectExpression) return 'copied';
  if (user.type === T.VariableDeclarator || user.type === T.ForOfStatement) return 'unpacked';
  const isNamed = user.type === T.MemberExpression && !user.computed;
  if (!isNamed) return 'other';
  const isCalled = user.parent.type === T.CallExpression && user.parent.callee === user;
  return !isCalled || TAKES_CALLBACK.test(memberName(user)!) ? 'unpacked' : 'other';
}

function checkReturn(flow: Flow, node: Node, values: Parts): Refusal | undefined {
  const owner = ownerOf(node);
  const calls = isFunction(owner) && !owner.async && !owner.generator ? callsOf(flow.source, owner) : undefined;
  // The caller's use is far from the cause, which is that the function hands the value out.
  const refusal = calls && first(calls, (call) => flow.follow(call, values));
  return flow.pastEscapes ? refusal : !calls || refusal ? escapes(node, 'returned') : undefined;
}

function checkMember(flow: Flow, member: TSESTree.MemberExpression, values: Parts): Refusal | undefined {
  const outer = withWrappers(member);
  const user = outer.parent!;
  if (isWriteTarget(outer)) return mutated(outer);
  if (user.type === T.CallExpression && user.callee === outer) return checkMethod(flow, user, values);
  if (user.type === T.TaggedTemplateExpression || user.type === T.Decorator)
    return escapes(user, 'passed to a method as `this`');
  return (
    checkInstanceProperty(flow.source, member, values) ?? flow.follow(member, properties(values, memberName(member)))
  );
}

function checkSpread(flow: Flow, spread: TSESTree.SpreadElement, values: Parts): Refusal | undefined {
  if (spread.parent.type === T.ArrayExpression) return flow.follow(spread.parent, listOf(iterated(values)));
  const parts = spread.parent.type === T.ObjectExpression ? properties(values) : iterated(values);
  return parts.length > 0 ? escapes(spread, 'spread, which shares the objects in it') : undefined;
}

function checkOperand(source: Source, binary: TSESTree.BinaryExpression, operand: Node): Refusal | undefined {
  if (binary.operator === 'instanceof') return escapes(binary, 'passed to `instanceof`, which can run other code');
  if (!/^[=!]=/.test(binary.operator)) return undefined;
  const other = binary.left === operand ? binary.right : binary.left;
  return isKnownPrimitive(source, other) ? undefined : escapes(binary, BY_IDENTITY);
}

function checkDeclarator(flow: Flow, declarator: TSESTree.VariableDeclarator, values: Parts): Refusal | undefined {
  const declaration = declarator.parent;
  if (declaration.kind.endsWith('using')) return escapes(declarator.id, 'disposed of');
  return flow.bind(declarator.id, values);
}

function checkPattern(flow: Flow, pattern: Node, values: Parts): Refusal | undefined {
  switch (pattern.type) {
    case T.Identifier:
      return checkVariable(flow, pattern, values);
    case T.AssignmentPattern:
      return flow.bind(pattern.left, values);
    case T.ArrayPattern: {
      const items = iterated(values);
      return first(pattern.elements, (element) => {
        if (element?.type === T.RestElement) return flow.bind(element.argument, listOf(items));
        return element ? flow.bind(element, items) : undefined;
      });
    }
    case T.ObjectPattern:
      if (values.some(({ kind }) => kind === 'instance')) return escapes(pattern, 'taken apart');
      return first(pattern.properties, (property) => {
        if (property.type === T.Property)
          return flow.bind(property.value, properties(values, keyName(property.key, property.computed)));
        flow.ways.add('copied');
        return properties(values).length > 0 ? escapes(property, 'copied, which shares the objects in it') : undefined;
      });
    default:
      return escapes(pattern, 'stored');
  }
}

function checkVariable(flow: Flow, id: TSESTree.Identifier, values: Parts): Refusal | undefined {
  const variable = declaredVariable(flow.source, id);
  // A second declaration may be a parameter, which `arguments` mirrors.
  if (variable?.defs.length !== 1) return escapes(id, 'stored in a variable that is not declared exactly once');
  if (isExported(variable)) return escapes(id, 'exported');
  if (isInMarkup(flow.source, variable)) return escapes(id, 'used by the markup');
  const { block } = variable.scope;
  if (block.type === T.Program && flow.source.inPage) return escapes(id, 'stored in a global');
  if (isFunction(block) && variable.defs[0]!.type.valueOf() === 'Parameter' && usesArguments(flow.source, block))
    return escapes(id, 'within reach of `arguments`');
  const followed = flow.aliases.get(variable) ?? new Set();
  flow.aliases.set(variable, followed);
  const unseen = values.filter((value) => !followed.has(value) && followed.add(value));
  if (unseen.length === 0) return undefined;
  return first(variable.references, (reference) => {
    if (!reference.isWrite()) return flow.follow(reference.identifier, unseen);
    return reference.isRead() ? escapes(reference.identifier, 'held in a variable that is assigned again') : undefined;
  });
}

function declaredVariable(source: Source, id: Node): Variable | undefined {
  let variable = variableOf(source, id);
  for (let node = id.parent; node && !variable; node = node.parent) {
    variable = source.scopes
      .getDeclaredVariables(node)
      .find(({ identifiers }) => identifiers.some((name) => name === id));
  }
  return variable;
}

function first<Item>(items: readonly Item[], check: (item: Item) => Refusal | undefined): Refusal | undefined {
  for (const item of items) {
    const refusal = check(item);
    if (refusal) return refusal;
  }
  return undefined;
}
