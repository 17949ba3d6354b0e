// Follows a constant, and each object in it, to every use. A use that is not on the allow-list refuses the fix.
import type { Variable } from '@typescript-eslint/scope-manager';
import { callsOf, isExported, isInMarkup, usesArguments } from '../source/bindings';
import { type IndexedFile, variableOf } from '../source/indexed-file';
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
} from '../syntax/nodes';
import type { Constant, Container } from '../types/constant';
import { checkArgument, checkMethod, TAKES_CALLBACK } from './calls';
import { checkInstanceProperty } from './instance-state';
import { iterated, listOf, type Parts, properties } from './parts';
import { escapes, mutated, type Refusal } from './refusal';
import type { UseTracker, Way } from './tracker';

/** Aliases can form a cycle that nests the value one level deeper each time. */
const MAX_DEPTH = 60;
/** Keeps the work for one value short, however many calls a function it enters has. */
const MAX_STEPS = 2000;

export interface Uses {
  refusal?: Refusal;
  aliases: Variable[];
  ways: Set<Way>;
}

const BY_IDENTITY = 'compared by identity';

/**
 * `readValue` is a parameter because it calls this function in turn, to learn whether a variable's contents can change.
 * With `pastEscapes`, only what this file does to the value refuses the fix: a trial run checks the other code.
 */
export function followUses(
  source: IndexedFile,
  node: Node,
  value: Container,
  readValue: (source: IndexedFile, node: Node) => { value: Constant } | undefined,
  pastEscapes = false,
): Uses {
  let [steps, depth] = [0, 0];
  const tracker: UseTracker = {
    source,
    aliases: new Map(),
    ways: new Set(),
    pastEscapes,
    isPrimitive: (other) => readValue(source, other)?.value.kind === 'primitive',
    follow(at, values) {
      if (values.length === 0) return undefined;
      if (++steps > MAX_STEPS || depth > MAX_DEPTH) return escapes(at, 'used in too many places to follow');
      depth++;
      const refusal = checkUse(tracker, withWrappers(at), values);
      depth--;
      return pastEscapes && refusal?.kind === 'escape' && !refusal.reason.endsWith(BY_IDENTITY) ? undefined : refusal;
    },
    bind: (pattern, values) => (values.length > 0 ? checkPattern(tracker, pattern, values) : undefined),
  };
  return { refusal: tracker.follow(node, [value]), aliases: [...tracker.aliases.keys()], ways: tracker.ways };
}

function checkUse(tracker: UseTracker, node: Node, values: Parts): Refusal | undefined {
  const parent = node.parent!;
  tracker.ways.add(wayOf(parent));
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
      return parent.object === node ? checkMember(tracker, parent, values) : undefined;
    case T.ConditionalExpression:
      return parent.test === node ? undefined : tracker.follow(parent, values);
    case T.LogicalExpression:
    case T.SequenceExpression:
      return tracker.follow(parent, values);
    case T.VariableDeclarator:
      return checkDeclarator(tracker, parent, values);
    case T.ForOfStatement: {
      const { left } = parent;
      if (left.type === T.VariableDeclaration) return checkDeclarator(tracker, left.declarations[0], iterated(values));
      return iterated(values).length > 0 ? escapes(left, 'stored') : undefined;
    }
    case T.AssignmentExpression:
      if (parent.operator !== '=' || parent.left.type === T.MemberExpression) return escapes(node, 'stored');
      return tracker.bind(parent.left, values) ?? tracker.follow(parent, values);
    case T.AssignmentPattern:
      return parent.parent.type === T.TSParameterProperty ? escapes(node, 'stored') : tracker.bind(parent.left, values);
    case T.ArrayExpression:
      return tracker.follow(parent, listOf(values));
    case T.SpreadElement:
      return checkSpread(tracker, parent, values);
    case T.BinaryExpression:
      return checkOperand(tracker, parent, node);
    case T.TemplateLiteral:
      return parent.parent.type === T.TaggedTemplateExpression ? escapes(node, 'passed to a template tag') : undefined;
    case T.CallExpression:
    case T.NewExpression:
      return checkArgument(tracker, parent, node, values);
    case T.ReturnStatement:
    case T.ArrowFunctionExpression:
      return checkReturn(tracker, node, values);
    case T.YieldExpression:
      return escapes(node, 'yielded');
    case T.ThrowStatement:
      return escapes(node, 'thrown');
    case T.SwitchStatement:
    case T.SwitchCase:
      return escapes(node, BY_IDENTITY);
    default:
      return escapes(node, 'stored or passed on');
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

function checkReturn(tracker: UseTracker, node: Node, values: Parts): Refusal | undefined {
  const owner = ownerOf(node);
  const calls = isFunction(owner) && !owner.async && !owner.generator ? callsOf(tracker.source, owner) : undefined;
  // The caller's use is far from the cause, which is that the function hands the value out.
  const refusal = calls && first(calls, (call) => tracker.follow(call, values));
  return tracker.pastEscapes ? refusal : !calls || refusal ? escapes(node, 'returned') : undefined;
}

function checkMember(tracker: UseTracker, member: TSESTree.MemberExpression, values: Parts): Refusal | undefined {
  const outer = withWrappers(member);
  const user = outer.parent!;
  if (isWriteTarget(outer)) return mutated(outer);
  if (user.type === T.CallExpression && user.callee === outer) return checkMethod(tracker, user, values);
  if (user.type === T.TaggedTemplateExpression || user.type === T.Decorator)
    return escapes(user, 'passed to a method as `this`');
  return (
    checkInstanceProperty(tracker.source, member, values) ??
    tracker.follow(member, properties(values, memberName(member)))
  );
}

function checkSpread(tracker: UseTracker, spread: TSESTree.SpreadElement, values: Parts): Refusal | undefined {
  if (spread.parent.type === T.ArrayExpression) return tracker.follow(spread.parent, listOf(iterated(values)));
  const parts = spread.parent.type === T.ObjectExpression ? properties(values) : iterated(values);
  return parts.length > 0 ? escapes(spread, 'spread, which shares the objects in it') : undefined;
}

function checkOperand(tracker: UseTracker, binary: TSESTree.BinaryExpression, operand: Node): Refusal | undefined {
  if (binary.operator === 'instanceof') return escapes(binary, 'passed to `instanceof`, which can run other code');
  if (!/^[=!]=/.test(binary.operator)) return undefined;
  const other = binary.left === operand ? binary.right : binary.left;
  return tracker.isPrimitive(other) ? undefined : escapes(binary, BY_IDENTITY);
}

function checkDeclarator(
  tracker: UseTracker,
  declarator: TSESTree.VariableDeclarator,
  values: Parts,
): Refusal | undefined {
  const declaration = declarator.parent;
  if (declaration.kind.endsWith('using')) return escapes(declarator.id, 'disposed of');
  return tracker.bind(declarator.id, values);
}

function checkPattern(tracker: UseTracker, pattern: Node, values: Parts): Refusal | undefined {
  switch (pattern.type) {
    case T.Identifier:
      return checkVariable(tracker, pattern, values);
    case T.AssignmentPattern:
      return tracker.bind(pattern.left, values);
    case T.ArrayPattern: {
      const items = iterated(values);
      return first(pattern.elements, (element) => {
        if (element?.type === T.RestElement) return tracker.bind(element.argument, listOf(items));
        return element ? tracker.bind(element, items) : undefined;
      });
    }
    case T.ObjectPattern:
      if (values.some(({ kind }) => kind === 'instance')) return escapes(pattern, 'destructured');
      return first(pattern.properties, (property) => {
        if (property.type === T.Property)
          return tracker.bind(property.value, properties(values, keyName(property.key, property.computed)));
        tracker.ways.add('copied');
        return properties(values).length > 0 ? escapes(property, 'copied, which shares the objects in it') : undefined;
      });
    default:
      return escapes(pattern, 'stored');
  }
}

function checkVariable(tracker: UseTracker, id: TSESTree.Identifier, values: Parts): Refusal | undefined {
  const variable = declaredVariable(tracker.source, id);
  // A second declaration may be a parameter, which `arguments` mirrors.
  if (variable?.defs.length !== 1) return escapes(id, 'stored in a variable that is not declared exactly once');
  if (isExported(variable)) return escapes(id, 'exported');
  if (isInMarkup(tracker.source, variable)) return escapes(id, 'used by the markup');
  const { block } = variable.scope;
  if (block.type === T.Program && tracker.source.inPage) return escapes(id, 'stored in a global');
  if (isFunction(block) && variable.defs[0]!.type.valueOf() === 'Parameter' && usesArguments(tracker.source, block))
    return escapes(id, 'accessible through `arguments`');
  const followed = tracker.aliases.get(variable) ?? new Set();
  tracker.aliases.set(variable, followed);
  const unseen = values.filter((value) => !followed.has(value) && followed.add(value));
  if (unseen.length === 0) return undefined;
  return first(variable.references, (reference) => {
    if (!reference.isWrite()) return tracker.follow(reference.identifier, unseen);
    return reference.isRead() ? escapes(reference.identifier, 'held in a variable that is assigned again') : undefined;
  });
}

function declaredVariable(source: IndexedFile, id: Node): Variable | undefined {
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
