// One walk over a file gathers all that the rules and safety checks look up, so that none of them walks it again.
import type { Reference, ScopeManager, Variable } from '@typescript-eslint/scope-manager';
import { visitorKeys } from '@typescript-eslint/visitor-keys';
import { addTo, firstIndex } from './collections';
import type { Span } from './finding';
import type { Parsed } from './parse';
import { type Call, isFunction, keyName, memberName, type Node, T, type TSESTree, unwrap } from './syntax';

/** An expression, and how often it runs for each run of the code around it. */
export interface Place<Kind extends Node = Node> {
  node: Kind;
  /** The nearest function or instance field around it, or else the program. */
  owner: Node;
  /** In a loop of its owner. */
  inLoop: boolean;
}

export interface Source {
  text: string;
  fileName: string;
  isTypeScript: boolean;
  program: TSESTree.Program;
  scopes: ScopeManager;
  references: Map<Node, Reference>;
  /** Every identifier's name. */
  names: Set<string>;
  /** Expressions that a rule may report, in source order. */
  candidates: Place[];
  calls: Place<Call>[];
  /** What is stored under each property name, in any object or class. */
  members: Map<string, Node[]>;
  /** Operands of `+` and of templates. */
  stringified: Node[];
  directives: TSESTree.ExpressionStatement[];
  withStatements: Node[];
}

export function indexSource(text: string, fileName: string, { program, scopes }: Parsed): Source {
  const source: Source = {
    text,
    fileName,
    isTypeScript: /\.[cm]?tsx?$/i.test(fileName),
    program,
    scopes,
    references: new Map(),
    names: new Set(),
    candidates: [],
    calls: [],
    members: new Map(),
    stringified: [],
    directives: [],
    withStatements: [],
  };
  for (const scope of scopes.scopes) {
    for (const reference of scope.references) source.references.set(reference.identifier, reference);
  }
  visit(source, program, program, false);
  return source;
}

/** The declaration in this file that an identifier refers to. */
export function variableOf(source: Source, node: Node): Variable | undefined {
  const variable = source.references.get(node)?.resolved;
  return variable?.defs.length ? variable : undefined;
}

/** `Set` or `Object.keys`, where the expression is such a path from a global that the file does not shadow. */
export function globalPath(source: Source, expression: Node): string | undefined {
  const node = unwrap(expression);
  const root = node.type === T.MemberExpression ? node.object : node;
  if (root.type !== T.Identifier || variableOf(source, root)) return undefined;
  return root === node ? root.name : `${root.name}.${memberName(node)}`;
}

export function textOf(source: Source, node: { range: TSESTree.Range }): string {
  return source.text.slice(...node.range);
}

export function spanOf(source: Source, { range, loc }: Node): Span {
  const column = (at: TSESTree.Position): number =>
    at.column + (at.line === 1 && source.text.startsWith('\uFEFF') ? 0 : 1);
  return {
    start: range[0],
    end: range[1],
    line: loc.start.line,
    column: column(loc.start),
    endLine: loc.end.line,
    endColumn: column(loc.end),
  };
}

export function commentsBetween(source: Source, start: number, end: number): TSESTree.Comment[] {
  const comments = source.program.comments ?? [];
  return comments.slice(
    firstIndex(comments, ({ range }) => range[0] >= start),
    firstIndex(comments, ({ range }) => range[0] >= end),
  );
}

/** The comment that only white space parts from `offset`. */
export function commentBefore(source: Source, offset: number): TSESTree.Comment | undefined {
  const comments = source.program.comments ?? [];
  const comment = comments[firstIndex(comments, ({ range }) => range[0] >= offset) - 1];
  return comment?.range[1] === skipSpaceBack(source, offset) ? comment : undefined;
}

export function skipSpaceBack({ text }: Source, offset: number): number {
  while (/\s/.test(text.charAt(offset - 1))) offset--;
  return offset;
}

export function topStatement({ program }: Source, node: Node): Node {
  return program.body[firstIndex(program.body, ({ range }) => range[1] > node.range[0])] ?? program;
}

function visit(source: Source, node: Node, owner: Node, inLoop: boolean): void {
  record(source, node, owner, inLoop);
  const opensOwner = isFunction(node) || (node.type === T.PropertyDefinition && !node.static);
  for (const key of visitorKeys[node.type] ?? []) {
    const value = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    if (!value) continue;
    const repeats = !opensOwner && (inLoop || isRepeated(node, key));
    for (const child of Array.isArray(value) ? value : [value]) {
      if (!child) continue;
      child.parent = node;
      visit(source, child, opensOwner ? node : owner, repeats);
    }
  }
}

function isRepeated(node: Node, key: string): boolean {
  switch (node.type) {
    case T.ForStatement:
      return key !== 'init';
    case T.ForInStatement:
    case T.ForOfStatement:
      return key !== 'right';
    default:
      return node.type === T.WhileStatement || node.type === T.DoWhileStatement;
  }
}

function record(source: Source, node: Node, owner: Node, inLoop: boolean): void {
  switch (node.type) {
    case T.Identifier:
    case T.JSXIdentifier:
      source.names.add(node.name);
      break;
    case T.Literal:
      if ('regex' in node) source.candidates.push({ node, owner, inLoop });
      break;
    case T.ArrayExpression:
    case T.ObjectExpression:
      source.candidates.push({ node, owner, inLoop });
      break;
    case T.CallExpression:
    case T.NewExpression:
      source.calls.push({ node, owner, inLoop });
      source.candidates.push({ node, owner, inLoop });
      break;
    case T.Property:
    case T.MethodDefinition:
    case T.PropertyDefinition:
      recordMember(source, keyName(node.key, node.computed), node.value);
      break;
    case T.AssignmentExpression:
      recordMember(source, memberName(node.left), node.right);
      if (node.operator === '+=') source.stringified.push(node.right);
      break;
    case T.TemplateLiteral:
      for (const expression of node.expressions) source.stringified.push(expression);
      break;
    case T.BinaryExpression:
      if (node.operator === '+') source.stringified.push(node.left, node.right);
      break;
    case T.ExpressionStatement:
      if (node.directive) source.directives.push(node);
      break;
    case T.WithStatement:
      source.withStatements.push(node);
      break;
  }
}

function recordMember(source: Source, name: string | undefined, value: Node | null): void {
  if (name !== undefined && value) addTo(source.members, name, value);
}
