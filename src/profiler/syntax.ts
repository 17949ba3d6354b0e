import { Parser, type AnyNode, type Options, type Program } from 'acorn';
import { KEYS } from 'eslint-visitor-keys';

export type NodeOf<Type extends AnyNode['type']> = Extract<AnyNode, { type: Type }>;
export type FunctionNode = NodeOf<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>;
export type ClassNode = NodeOf<'ClassDeclaration' | 'ClassExpression'>;
export type CallNode = NodeOf<'CallExpression' | 'NewExpression'>;
export type LoopNode = NodeOf<
  'ForStatement' | 'WhileStatement' | 'DoWhileStatement' | 'ForInStatement' | 'ForOfStatement'
>;

/** V8's names for the functions that it makes of a class's fields. */
export const INSTANCE_FIELDS = '<instance_members_initializer>';
export const STATIC_FIELDS = '<static_initializer>';

const LENIENT: Options = {
  ecmaVersion: 'latest',
  ranges: true,
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

/** Parses text that V8 has run, which is plain JavaScript whatever the file's name says. */
export function parseScript(text: string, parser = Parser): Program {
  const likely = /^(import|export)\b/m.test(text) ? 'module' : 'commonjs';
  try {
    return parser.parse(text, { ...LENIENT, sourceType: likely });
  } catch (error) {
    try {
      return parser.parse(text, { ...LENIENT, sourceType: likely === 'module' ? 'commonjs' : 'module' });
    } catch {
      throw error;
    }
  }
}

export function eachChild(node: AnyNode, visit: (child: AnyNode) => void): void {
  for (const key of KEYS[node.type] ?? []) {
    const value = (node as unknown as Record<string, AnyNode | (AnyNode | null)[] | null | undefined>)[key];
    if (Array.isArray(value)) {
      for (const child of value) if (child) visit(child);
    } else if (value) visit(value);
  }
}

/** Known for every node in code that ran, once `findUnits` has seen it. */
export function parentOf(node: AnyNode): AnyNode | undefined {
  return (node as { parent?: AnyNode }).parent;
}

export function setParent<Child extends AnyNode>(node: Child, parent: AnyNode): Child {
  (node as { parent?: AnyNode }).parent = parent;
  return node;
}

export function isLoop(node: AnyNode): node is LoopNode {
  return /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/** A statement that holds others. */
export function isCompound(node: AnyNode): boolean {
  return /^(If|For|ForIn|ForOf|While|DoWhile|Switch|Try|Block|Labeled)Statement$/.test(node.type);
}

export function isFunction(node: AnyNode): node is FunctionNode {
  return (
    node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression'
  );
}

export function isClass(node: AnyNode): node is ClassNode {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

export function isCall(node: AnyNode | undefined): node is CallNode {
  return node?.type === 'CallExpression' || node?.type === 'NewExpression';
}

export function isSuperCall(node: AnyNode): node is NodeOf<'CallExpression'> & { callee: NodeOf<'Super'> } {
  return node.type === 'CallExpression' && node.callee.type === 'Super';
}

/** `b` for a function that V8 calls `a.b`. */
export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** `b` for `b`, `a.b` and `a['b']`; otherwise ''. */
export function lastName(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'PrivateIdentifier') return `#${node.name}`;
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : '';
  if (node.type !== 'MemberExpression') return '';
  return node.computed && node.property.type !== 'Literal' ? '' : lastName(node.property);
}

/** What a call runs, seen through `f.call(…)`, `f.apply(…)` and a compiler's `(0, m.f)(…)`. */
export function calleeOf(call: CallNode): AnyNode {
  let callee: AnyNode = call.callee;
  if (callee.type === 'SequenceExpression') callee = callee.expressions.at(-1) ?? callee;
  const isIndirect = callee.type === 'MemberExpression' && ['call', 'apply'].includes(lastName(callee));
  return callee.type === 'MemberExpression' && isIndirect ? callee.object : callee;
}
