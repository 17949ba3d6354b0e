// A parsed file with its indexes, and the look-ups that rules and safety checks make in it.
import type { Reference, ScopeManager, Variable } from '@typescript-eslint/scope-manager';
import { firstIndex } from '../collections';
import type { Component } from '../files/components';
import type { ProjectFacts, Span } from '../finding';
import { type Call, memberName, type Node, T, type TSESTree, unwrap } from '../syntax/nodes';

/** An expression, with the function that it is in and whether a loop repeats it. */
export interface IndexedNode<Kind extends Node = Node> {
  node: Kind;
  /** The nearest function or instance field around it, or else the program. */
  owner: Node;
  /** In a loop of its owner. */
  inLoop: boolean;
}

export interface IndexedFile {
  text: string;
  fileName: string;
  isTypeScript: boolean;
  program: TSESTree.Program;
  scopes: ScopeManager;
  references: Map<Node, Reference>;
  /** Every identifier's name. */
  names: Set<string>;
  /** Expressions that a rule may report, in source order. */
  candidates: IndexedNode[];
  /** Functions and `+=`, which only rules with `goesByBytes` report. */
  measurables: IndexedNode[];
  calls: IndexedNode<Call>[];
  getters: { key: Node; computed: boolean; value: Node }[];
  /** What is stored under each property name, in any object or class. */
  members: Map<string, Node[]>;
  /** Operands of `+` and of templates. */
  stringified: Node[];
  multilineTemplates: Node[];
  directives: TSESTree.ExpressionStatement[];
  /** `with` statements and calls of `eval`. */
  dynamicScopes: Node[];
  /** The names of functions declared in a block that is not a function's body. */
  blockFunctions: Set<string>;
  /** Some scope declares its own `Object`. */
  hidesObject: boolean;
  hasJsdocTypes: boolean;
  /** It reads `RegExp.$1` or the like. */
  readsLastMatch: boolean;
  /** Nothing shows it to be a module, so its top-level names may be globals that other scripts share. */
  isScript: boolean;
  /** It is such a script, and uses `window`, `document` or `globalThis`. */
  inPage: boolean;
  /** The functions and blocks that exist only to create a scope, such as an IIFE. */
  wrappers: Node[];
  project?: ProjectFacts;
  /** The file that an import names, if it is the project's own and its text matches `sign`. */
  openImport?: (specifier: string, sign: RegExp) => IndexedFile | undefined;
  component?: Component;
  /** The part of a component that runs for each instance. */
  instanceBlock?: Node;
  /** It has an operator of ES2021, such as `??=`. */
  hasLogicalAssignment: boolean;
  /** It has an arrow function, a template or a `for…of`. */
  hasEs2015Expression: boolean;
  /** The results of memoized functions. They die with the file, which a WeakMap would keep alive until a full GC. */
  memo: Map<unknown, Map<unknown, unknown>>;
}

/** The declaration in this file that an identifier refers to. */
export function variableOf(source: IndexedFile, node: Node): Variable | undefined {
  // `findVariable` of eslint-utils goes by name, so in `function f(a = b) { var b; }` it finds the wrong `b`.
  const variable = source.references.get(node)?.resolved;
  return variable?.defs.length ? variable : undefined;
}

/** `Set` or `Object.keys`, where the expression is such a path from a global that the file does not shadow. */
export function globalPath(source: IndexedFile, expression: Node): string | undefined {
  const node = unwrap(expression);
  const root = node.type === T.MemberExpression ? node.object : node;
  if (root.type !== T.Identifier || variableOf(source, root)) return undefined;
  return root === node ? root.name : `${root.name}.${memberName(node)}`;
}

export function textOf(source: IndexedFile, node: { range: TSESTree.Range }): string {
  return source.text.slice(...node.range);
}

export function spanOf(source: IndexedFile, { range, loc }: Node): Span {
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

export function commentsBetween(source: IndexedFile, start: number, end: number): TSESTree.Comment[] {
  const comments = source.program.comments ?? [];
  return comments.slice(
    firstIndex(comments, ({ range }) => range[0] >= start),
    firstIndex(comments, ({ range }) => range[0] >= end),
  );
}

/** The comment right before `offset`, with only white space in between. */
export function commentBefore(source: IndexedFile, offset: number): TSESTree.Comment | undefined {
  const comments = source.program.comments ?? [];
  const comment = comments[firstIndex(comments, ({ range }) => range[0] >= offset) - 1];
  return comment?.range[1] === skipSpaceBack(source, offset) ? comment : undefined;
}

export function skipSpaceBack({ text }: IndexedFile, offset: number): number {
  while (/\s/.test(text.charAt(offset - 1))) offset--;
  return offset;
}

/** The white space that starts the line on which a node starts. */
export function indentOf({ text }: IndexedFile, { range, loc }: Node): string {
  const start = range[0] - loc.start.column;
  return /^[ \t]*/.exec(text.slice(start, Math.min(range[0], start + 200)))![0];
}
