// One walk over a file gathers all that the rules and safety checks look up, so that none of them walks it again.
import { addTo } from '../collections';
import type { Unit } from '../files/components';
import type { ProjectFacts } from '../finding';
import { MAX_DEPTH, TooDeepError } from '../syntax/depth';
import { CHILD_KEYS, isFunction, isLoop, isRepeated, keyName, memberName, type Node, T, unwrap } from '../syntax/nodes';
import type { Parsed } from '../syntax/parse';
import { mayBeScript, wrappersOf } from './homes';
import type { IndexedFile } from './indexed-file';

export function indexSource(
  { text, fileName, component }: Unit,
  { program, scopes }: Parsed,
  project?: ProjectFacts,
): IndexedFile {
  const source: IndexedFile = {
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
    // Hoisting writes read-only types into any file, so those are no sign that it is checked.
    hasJsdocTypes: /@ts-check|@(param|returns?|typedef) *\{|@type *\{(?![Rr]eadonly)/.test(text),
    readsLastMatch: /RegExp(\.(\$|last|left|right|input)|\[)/.test(text),
    isScript: false,
    inPage: false,
    wrappers: [],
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

function visit(source: IndexedFile, node: Node, owner: Node, inLoop: boolean, depth: number): void {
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
    // Long sums and `else if` chains are deep in the tree but flat in the text, so they do not count.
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

function record(source: IndexedFile, node: Node, owner: Node, inLoop: boolean): void {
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

function recordMember(source: IndexedFile, name: string | undefined, value: Node | null): void {
  if (name !== undefined && value) addTo(source.members, name, value);
}
