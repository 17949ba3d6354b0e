// What the source text shows about a variable: whether it is ever reassigned, and what its value is.
import type { Variable } from '@typescript-eslint/scope-manager';
import { type Call, type FunctionNode, isFunction, type Node, T, unwrap, withWrappers } from '../syntax/nodes';
import { homeOf } from './homes';
import { globalPath, type IndexedFile, variableOf } from './indexed-file';
import { memoized } from './memo';

/** How the variable is declared: `const`, `let`, `var`, `Parameter`, `FunctionName`, `ImportBinding`, … */
export function kindOf({ defs: [definition] }: Variable): string {
  const parent = definition?.parent;
  return parent?.type === T.VariableDeclaration ? parent.kind : String(definition?.type);
}

/** The statement that declares a variable, without its `export`. */
function declarationOf({ defs: [definition] }: Variable): Node {
  return definition!.parent ?? definition!.node;
}

export function isExported(variable: Variable): boolean {
  const type = kindOf(variable) === 'Parameter' ? undefined : declarationOf(variable).parent?.type;
  return type === T.ExportNamedDeclaration || type === T.ExportDefaultDeclaration;
}

/** Declared by a statement of a home itself, not of a block in it or a loop's head. */
export function isTopLevel(source: IndexedFile, variable: Variable): boolean {
  if (kindOf(variable) === 'Parameter') return false;
  const declaration = declarationOf(variable);
  const { kind, block } = homeOf(source, declaration);
  return kind !== 'frontmatter' && (isExported(variable) ? declaration.parent! : declaration).parent === block;
}

/** A component's markup names the variable, and so can read it, assign it and change what it holds. */
export function isInMarkup({ component, program, instanceBlock }: IndexedFile, { name, scope }: Variable): boolean {
  return (scope.block === program || scope.block === instanceBlock) && Boolean(component?.markupNames.has(name));
}

const isAssignedOnce = memoized((variable: Variable): boolean => {
  const [definition, ...others] = variable.defs;
  if (!definition || others.length > 0 || (declarationOf(variable) as { declare?: boolean }).declare) return false;
  return variable.references.every((reference) => !reference.isWrite() || reference.identifier === definition.name);
});

/** The variable is never reassigned. */
export function isFixed(source: IndexedFile, variable: Variable): boolean {
  const kind = kindOf(variable);
  if (kind === 'ImportBinding' || !isAssignedOnce(variable, source)) return false;
  // In sloppy code, a function declared in a block also assigns a variable outside the block.
  if (source.blockFunctions.has(variable.name)) return false;
  if (kind === 'Parameter' && usesArguments(source, variable.scope.block)) return false;
  return kind === 'const' || !isOpenToOthers(source, variable);
}

/** Code that the analysis does not see can name the variable. */
export function isOpenToOthers(source: IndexedFile, variable: Variable): boolean {
  const isGlobal = source.inPage && variable.scope.block.type === T.Program;
  return isGlobal || source.dynamicScopes.length > 0 || isInMarkup(source, variable);
}

/** The expression that gives a fixed variable its value. */
export function initializerOf(source: IndexedFile, variable: Variable): Node | undefined {
  const { node, name } = variable.defs[0]!;
  const isWhole = node.type === T.VariableDeclarator && node.id === name;
  return isWhole && isFixed(source, variable) ? (node.init ?? undefined) : undefined;
}

/** The one function that an expression always stands for. */
export function fixedFunction(source: IndexedFile, expression: Node): FunctionNode | undefined {
  const node = unwrap(expression);
  if (isFunction(node)) return node;
  const variable = variableOf(source, node);
  if (!variable || !isFixed(source, variable)) return undefined;
  const value = kindOf(variable) === 'FunctionName' ? variable.defs[0]!.node : initializerOf(source, variable);
  return value && isFunction(value) ? value : undefined;
}

export function usesArguments(source: IndexedFile, owner: Node): boolean {
  return Boolean(source.scopes.acquire(owner, true)?.set.get('arguments')?.references.length);
}

/** The parameters that take arguments: TypeScript's `this` takes none. */
export function parametersOf({ params }: FunctionNode): Node[] {
  return params.filter((parameter) => parameter.type !== T.Identifier || parameter.name !== 'this');
}

/** Every call of a function, where the file does nothing with it but call it by name. */
export function callsOf(source: IndexedFile, owner: FunctionNode): Call[] | undefined {
  const declaration = owner.type === T.FunctionDeclaration ? owner : owner.parent;
  if (declaration !== owner && (declaration.type !== T.VariableDeclarator || owner.id)) return undefined;
  const id = (declaration as { id: Node | null }).id;
  const variable = source.scopes.getDeclaredVariables(declaration).find(({ defs }) => defs[0]?.name === id);
  if (!variable || !isFixed(source, variable) || isExported(variable)) return undefined;
  return isOpenToOthers(source, variable) || usesArguments(source, owner) ? undefined : directCalls(variable, source);
}

const directCalls = memoized((variable: Variable): Call[] | undefined => {
  const calls: Call[] = [];
  for (const reference of variable.references) {
    if (reference.isWrite()) continue;
    const callee = withWrappers(reference.identifier);
    if (callee.parent?.type !== T.CallExpression || callee.parent.callee !== callee) return undefined;
    calls.push(callee.parent);
  }
  return calls.length > 0 ? calls : undefined;
});

/** The module that `require('…')`, or a property of it, loads. */
export function requiredModule(source: IndexedFile, expression: Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === T.MemberExpression) return node.computed ? undefined : requiredModule(source, node.object);
  if (node.type !== T.CallExpression || globalPath(source, node.callee) !== 'require') return undefined;
  return node.arguments[0]?.type === T.Literal ? String(node.arguments[0].value) : undefined;
}

/** The module that a variable is imported or required from. */
export function moduleOf(source: IndexedFile, variable: Variable): string | undefined {
  const { node, parent } = variable.defs[0]!;
  if (parent?.type === T.ImportDeclaration) return parent.source.value;
  return node.type === T.VariableDeclarator && node.init ? requiredModule(source, node.init) : undefined;
}
