// One walk over a file gathers all that the rules and safety checks look up, so that none of them walks it again.
import type { Reference, ScopeManager, Variable } from '@typescript-eslint/scope-manager';
import { visitorKeys } from '@typescript-eslint/visitor-keys';
import { addTo, firstIndex } from './collections';
import type { Component, Unit } from './files/components';
import type { ProjectFacts, Span } from './finding';
import { type Home, mayBeScript, wrappersOf } from './homes';
import type { Parsed } from './parse';
import {
  type Call,
  isFunction,
  isLoop,
  isRepeated,
  keyName,
  memberName,
  type Node,
  T,
  type TSESTree,
  unwrap,
} from './syntax';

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
  /** Functions and `+=`, which only a rule that goes by bytes reports. */
  measurables: Place[];
  calls: Place<Call>[];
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
  /** It is such a script, and names the global object or the page. */
  inPage: boolean;
  /** The functions and blocks that are there to give their code a scope. */
  wrappers: Node[];
  homes: Map<Node, Home>;
  project?: ProjectFacts;
  /** The file that an import names, if it is the project's own and its text matches `sign`. */
  openImport?: (specifier: string, sign: RegExp) => Source | undefined;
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

/** Levels of syntax inside one another. The parser's stack holds this many of every kind. */
export const MAX_DEPTH = 500;

class TooDeepError extends Error {}

export function isTooDeep(error: unknown): boolean {
  return error instanceof TooDeepError || (error instanceof RangeError && /call stack/.test(error.message));
}

const CHILD_KEYS = new Map(Object.entries(visitorKeys));

export function indexSource(
  { text, fileName, component }: Unit,
  { program, scopes }: Parsed,
  project?: ProjectFacts,
): Source {
  const source: Source = {
    text,
    fileName,
    isTypeScript: /\.[cm]?tsx?$/i.test(fileName),
    program,
    scopes,
    references: new Map(),
    names: new Set(component?.markupNames),
    candidates: [],
    measurables: [],
    calls: [],
    getters: [],
    members: new Map(),
    stringified: [],
    multilineTemplates: [],
    directives: [],
    dynamicScopes: [],
    blockFunctions: new Set(),
    hidesObject: scopes.scopes.some(({ set }) => set.get('Object')?.defs.length),
    hasJsdocTypes: /@ts-check|@(type|param|returns?|typedef) *\{/.test(text),
    readsLastMatch: /RegExp(\.(\$|last|left|right|input)|\[)/.test(text),
    isScript: false,
    inPage: false,
    wrappers: [],
    homes: new Map(),
    project,
    component,
    instanceBlock: component && program.body.find(({ range }) => range[0] === component.instanceAt),
    hasLogicalAssignment: false,
    hasEs2015Expression: false,
    memo: new Map(),
  };
  for (const scope of scopes.scopes) {
    for (const reference of scope.references) source.references.set(reference.identifier, reference);
  }
  visit(source, program, program, false, 0);
  source.wrappers = wrappersOf(source);
  source.isScript = mayBeScript(source);
  source.inPage = source.isScript && ['window', 'document', 'globalThis'].some((name) => source.names.has(name));
  return source;
}

/** The declaration in this file that an identifier refers to. */
export function variableOf(source: Source, node: Node): Variable | undefined {
  // `findVariable` of eslint-utils goes by name, so in `function f(a = b) { var b; }` it finds the wrong `b`.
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

/** The white space that starts the line on which a node starts. */
export function indentOf({ text }: Source, { range, loc }: Node): string {
  const start = range[0] - loc.start.column;
  return /^[ \t]*/.exec(text.slice(start, Math.min(range[0], start + 200)))![0];
}

export function childrenOf(node: Node): Node[] {
  const parts = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  return (CHILD_KEYS.get(node.type) ?? []).flatMap((key) => parts[key] ?? []).filter((child) => child !== null);
}

function visit(source: Source, node: Node, owner: Node, inLoop: boolean, depth: number): void {
  if (depth > MAX_DEPTH) throw new TooDeepError();
  const { type } = node;
  if (type === T.Identifier) {
    source.names.add(node.name);
    // Most nodes are names with nothing in them.
    if (!node.typeAnnotation && !node.decorators?.length) return;
  }
  record(source, node, owner, inLoop);
  const opensOwner = isFunction(node) || (node.type === T.PropertyDefinition && !node.static);
  const loops = isLoop(node);
  const inner = opensOwner ? node : owner;
  for (const key of CHILD_KEYS.get(type) ?? []) {
    const value = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    if (!value) continue;
    const repeats = !opensOwner && (inLoop || (loops && isRepeated(node, value as Node)));
    // A long sum or a run of `else if` is deep in the tree, and flat to its reader.
    const below = key === 'left' || key === 'alternate' ? depth : depth + 1;
    if (!Array.isArray(value)) {
      value.parent = node;
      visit(source, value, inner, repeats, below);
      continue;
    }
    for (const child of value) {
      if (!child) continue;
      child.parent = node;
      visit(source, child, inner, repeats, below);
    }
  }
}

function record(source: Source, node: Node, owner: Node, inLoop: boolean): void {
  if (isFunction(node)) source.measurables.push({ node, owner, inLoop });
  switch (node.type) {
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
      if (isEval(node.callee)) source.dynamicScopes.push(node);
      source.candidates.push({ node, owner, inLoop });
      break;
    case T.Property:
    case T.MethodDefinition:
    case T.PropertyDefinition:
      recordMember(source, keyName(node.key, node.computed), node.value);
      if ('kind' in node && node.kind === 'get') source.getters.push(node);
      break;
    case T.AssignmentExpression:
      recordMember(source, memberName(node.left), node.right);
      if (node.operator === '+=') source.stringified.push(node.right);
      if (node.operator === '+=') source.measurables.push({ node, owner, inLoop });
      source.hasLogicalAssignment ||= /^[?|&]{2}=$/.test(node.operator);
      break;
    case T.ArrowFunctionExpression:
    case T.ForOfStatement:
      source.hasEs2015Expression = true;
      break;
    case T.TemplateLiteral:
      source.hasEs2015Expression = true;
      for (const expression of node.expressions) source.stringified.push(expression);
      if (node.loc.start.line !== node.loc.end.line) source.multilineTemplates.push(node);
      if (node.expressions.length > 0 && node.parent.type !== T.TaggedTemplateExpression)
        source.candidates.push({ node, owner, inLoop });
      break;
    case T.BinaryExpression:
      if (node.operator !== '+') break;
      source.stringified.push(node.left, node.right);
      if (node.parent.type !== T.BinaryExpression) source.candidates.push({ node, owner, inLoop });
      break;
    case T.FunctionDeclaration:
      if (node.id && node.parent !== source.instanceBlock && isInPlainBlock(node.parent))
        source.blockFunctions.add(node.id.name);
      break;
    case T.ExpressionStatement:
      if (node.directive) source.directives.push(node);
      break;
    case T.WithStatement:
      source.dynamicScopes.push(node);
      break;
  }
}

function isEval(callee: Node): boolean {
  const node = unwrap(callee);
  return node.type === T.Identifier && node.name === 'eval';
}

function isInPlainBlock(parent: Node): boolean {
  if (parent.type === T.BlockStatement) return !isFunction(parent.parent);
  return parent.type === T.SwitchCase || parent.type === T.IfStatement || parent.type === T.LabeledStatement;
}

function recordMember(source: Source, name: string | undefined, value: Node | null): void {
  if (name !== undefined && value) addTo(source.members, name, value);
}
