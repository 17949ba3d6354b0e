import { AST_NODE_TYPES, type TSESTree } from '@typescript-eslint/types';
import { visitorKeys } from '@typescript-eslint/visitor-keys';

export type { TSESTree };
/** A copy, since each read of the import would go through a getter. */
export const T = AST_NODE_TYPES;
export type Node = TSESTree.Node;
export type FunctionNode =
  TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;
export type Call = TSESTree.CallExpression | TSESTree.NewExpression;
type Wrapper =
  | TSESTree.TSAsExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion
  | TSESTree.TSNonNullExpression
  | TSESTree.TSInstantiationExpression
  | TSESTree.ChainExpression;

const WRAPPERS = new Set([
  T.TSAsExpression,
  T.TSSatisfiesExpression,
  T.TSTypeAssertion,
  T.TSNonNullExpression,
  T.TSInstantiationExpression,
  T.ChainExpression,
]);

const LOOPS = new Set([T.ForStatement, T.ForInStatement, T.ForOfStatement, T.WhileStatement, T.DoWhileStatement]);

export function isFunction(node: Node): node is FunctionNode {
  return (
    node.type === T.FunctionDeclaration || node.type === T.FunctionExpression || node.type === T.ArrowFunctionExpression
  );
}

export function isLoop({ type }: Node): boolean {
  return LOOPS.has(type);
}

/** Whether a loop evaluates this part of itself on each iteration. */
export function isRepeated(loop: Node, part: Node): boolean {
  return !('init' in loop && loop.init === part) && !('right' in loop && loop.right === part);
}

/** The nearest function around a node, or else the program. */
export function ownerOf(node: Node): Node {
  let owner = node.parent ?? node;
  while (owner.parent && !isFunction(owner)) owner = owner.parent;
  return owner;
}

/** Syntax whose value is that of the expression in it. */
export function isWrapper(node: Node): node is Wrapper {
  return WRAPPERS.has(node.type);
}

export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function withWrappers(node: Node): Node {
  while (node.parent && isWrapper(node.parent)) node = node.parent;
  return node;
}

/** The name of a property, where the text alone gives it. */
export function keyName(key: Node, computed: boolean): string | undefined {
  // `getPropertyName` of eslint-utils has no name for `#private`, under which a class's members are looked up too.
  if (key.type === T.Literal) return String(key.value);
  if (key.type === T.PrivateIdentifier) return `#${key.name}`;
  return key.type === T.Identifier && !computed ? key.name : undefined;
}

export function memberName(node: Node): string | undefined {
  const member = unwrap(node);
  return member.type === T.MemberExpression ? keyName(member.property, member.computed) : undefined;
}

/** `f` for both `f()` and `a.f()`. */
export function calleeName(call: Call): string | undefined {
  const callee = unwrap(call.callee);
  return callee.type === T.Identifier ? callee.name : memberName(callee);
}

export function receiverOf(call: Call): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === T.MemberExpression ? unwrap(callee.object) : undefined;
}

export function contains(outer: Node, inner: { range: TSESTree.Range }): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

export function isWriteTarget(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case T.AssignmentExpression:
    case T.AssignmentPattern:
    case T.ForInStatement:
    case T.ForOfStatement:
      return parent.left === node;
    case T.UnaryExpression:
      return parent.operator === 'delete';
    case T.Property:
      return parent.value === node && parent.parent.type === T.ObjectPattern;
    case T.UpdateExpression:
    case T.ArrayPattern:
    case T.RestElement:
      return true;
    default:
      return false;
  }
}

/** The name that a function is declared with, or stored under. */
export function functionName(node: Node): string | undefined {
  const holder = node.type === T.FunctionDeclaration ? node : withWrappers(node).parent!;
  const id = 'id' in holder ? holder.id : 'key' in holder ? holder.key : 'left' in holder ? holder.left : undefined;
  const name = id?.type === T.MemberExpression ? id.property : id;
  return name?.type === T.Identifier ? name.name : undefined;
}

export function isInTry(node: Node): boolean {
  for (let part = node; part.parent; part = part.parent) {
    if (part.parent.type === T.TryStatement && part.parent.block === part) return true;
  }
  return false;
}

/** A function from its start, or that of its method, to the start of its body. */
export function headOf(node: FunctionNode): Node {
  const isMethod = node.parent.type === T.MethodDefinition || (node.parent.type === T.Property && node.parent.method);
  const { range, loc } = isMethod ? node.parent : node;
  return { ...node, range: [range[0], node.body.range[0]], loc: { start: loc.start, end: node.body.loc.start } };
}

export const CHILD_KEYS = new Map(Object.entries(visitorKeys));

export function childrenOf(node: Node): Node[] {
  const parts = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  return (CHILD_KEYS.get(node.type) ?? []).flatMap((key) => parts[key] ?? []).filter((child) => child !== null);
}
