import type { AnyNode, Program } from 'acorn';
import { analyze, type Scope, type ScopeManager, type Variable } from 'eslint-scope';
import { KEYS } from 'eslint-visitor-keys';
import {
  eachChild,
  isClass,
  isFunction,
  lastName,
  parentOf,
  type CallNode,
  type ClassNode,
  type FunctionNode,
} from '../../syntax';

/** What the names in one script refer to. */
export class Bindings {
  private readonly manager: ScopeManager;
  private readonly variables = new Map<unknown, Variable>();

  private writes: Map<string, AnyNode[]> | undefined;

  constructor(private readonly program: Program) {
    // As a module, so that top-level names resolve too.
    const options = { ecmaVersion: 2026, sourceType: 'module', childVisitorKeys: KEYS, ignoreEval: true } as const;
    this.manager = analyze(program as never, options);
    for (const scope of this.manager.scopes) {
      for (const { identifier, resolved } of scope.references) if (resolved) this.variables.set(identifier, resolved);
    }
  }

  variableOf(node: AnyNode): Variable | undefined {
    return this.variables.get(node);
  }

  isGlobal(node: AnyNode): boolean {
    return node.type === 'Identifier' && !this.variables.has(node);
  }

  /** The one value that `node` always has: itself, or what a variable that is set only once was set to. */
  valueOf(node: AnyNode): AnyNode {
    const variable = this.variableOf(node);
    const definition = variable?.defs[0]?.node as AnyNode | undefined;
    if (!variable || !definition || variable.defs[0]?.type === 'Parameter') return node;
    if (isFunction(definition) || isClass(definition)) return definition;
    const writes = variable.references.filter((reference) => reference.isWrite());
    const written = writes.length === 1 ? (writes[0]?.writeExpr as AnyNode | undefined) : undefined;
    const assigner = written && parentOf(written);
    const isWhole =
      assigner && (assigner.type === 'VariableDeclarator' ? assigner.id : 'left' in assigner && assigner.left);
    return written && isWhole === writes[0]?.identifier && assigner?.type !== 'ForOfStatement' ? written : node;
  }

  /** Whether `node` is a top-level variable that is set once, such as a symbol used as a key. */
  isFileConstant(node: AnyNode): boolean {
    const variable = this.variableOf(node);
    const writes = variable?.references.filter((reference) => reference.isWrite()) ?? [];
    return (
      variable?.scope.type === 'module' && writes.length <= 1 && writes.every(({ from }) => from === variable.scope)
    );
  }

  constructorOf(node: AnyNode): FunctionNode | ClassNode | undefined {
    const value = this.valueOf(node);
    return isFunction(value) || isClass(value) ? value : undefined;
  }

  /** The calls of a declared function, in code that ran. Undefined if the function is also used as a value. */
  callsOf(node: AnyNode): CallNode[] | undefined {
    const holder = node.type === 'FunctionDeclaration' ? node : parentOf(node);
    if (holder !== node && holder?.type !== 'VariableDeclarator') return undefined;
    const [variable] = this.manager.getDeclaredVariables(holder as never);
    const calls: CallNode[] = [];
    for (const reference of variable?.references ?? []) {
      const user = reference.isRead() ? parentOf(reference.identifier as AnyNode) : undefined;
      if (!user) continue;
      if (!('callee' in user) || user.callee !== reference.identifier) return undefined;
      calls.push(user);
    }
    return calls;
  }

  /** The values and assignments that give a property of this name its value, in the code that ran. */
  writesTo(name: string): AnyNode[] {
    this.writes ??= findWrites(this.program);
    return this.writes.get(name) ?? [];
  }

  /** Whether `node` is an imported module. Its methods are not built-ins, even if they have the same names. */
  isImport(node: AnyNode): boolean {
    if (this.variableOf(node)?.defs[0]?.type === 'ImportBinding') return !/^[A-Z_\d]+$/.test(lastName(node));
    const value = this.valueOf(node);
    return value.type === 'CallExpression' && /^(require|__importStar|__toESM)$/.test(lastName(value.callee));
  }

  /** The number of variables of the scope of `node` that inner functions use, for which V8 makes a context. */
  capturedIn(node: AnyNode): number {
    return this.namesCapturedIn(node).length;
  }

  namesCapturedIn(node: AnyNode): string[] {
    const scope = this.manager.acquire(node as never, true);
    return scope ? scope.variables.filter((variable) => isCaptured(variable, scope)).map(({ name }) => name) : [];
  }

  /** The variables of the scopes around a function that it uses. */
  outerVariablesOf(node: FunctionNode): Variable[] {
    const through = this.manager.acquire(node as never)?.through ?? [];
    return [...new Set(through.flatMap(({ resolved }) => resolved ?? []))];
  }

  usesOuterThis(node: FunctionNode): boolean {
    const scope = this.manager.acquire(node as never, true);
    return scope !== null && usesOuterThis(scope);
  }

  /** `capturedIn` for a function, where arrow functions may also capture `this`. */
  capturedInFunction(node: FunctionNode): number {
    return this.capturedIn(node) + (this.capturesThis(node) ? 1 : 0);
  }

  capturesThis(node: AnyNode): boolean {
    const scope = this.manager.acquire(node as never, true);
    return node.type !== 'ArrowFunctionExpression' && (scope?.childScopes.some(usesOuterThis) ?? false);
  }

  /** The outermost functions inside the scope of `node`, any of which keeps its context alive. */
  closuresIn(node: AnyNode): AnyNode[] {
    const within = (scope: Scope): AnyNode[] =>
      scope.childScopes.flatMap((child) =>
        child.type === 'block' || child.type === 'for' || child.type === 'switch' || child.type === 'catch'
          ? within(child)
          : (child.block as AnyNode),
      );
    const scope = this.manager.acquire(node as never, true);
    return scope ? within(scope) : [];
  }

  /** The variable of a function declaration, or of a parameter's name. */
  declaredBy(node: AnyNode): Variable | undefined {
    let owner: AnyNode | undefined = node;
    while (owner && !isFunction(owner)) owner = parentOf(owner);
    const name = owner === node ? owner.id : node;
    const declared = owner ? this.manager.getDeclaredVariables(owner as never) : [];
    return declared.find(({ identifiers }) => identifiers.includes(name as never));
  }

  usesOfArguments(node: FunctionNode): AnyNode[] {
    const uses = this.manager.acquire(node as never, true)?.set.get('arguments')?.references ?? [];
    return uses.map(({ identifier }) => identifier as AnyNode);
  }

  localsOf(node: FunctionNode): number {
    return this.manager.acquire(node as never, true)?.variables.length ?? 0;
  }
}

function findWrites(program: Program): Map<string, AnyNode[]> {
  const writes = new Map<string, AnyNode[]>();
  const add = (target: AnyNode, value: AnyNode, write: AnyNode): void => {
    // An initial `null` or `undefined` says nothing about the type of later values.
    if (
      (value.type === 'Literal' && value.value === null) ||
      (value.type === 'Identifier' && value.name === 'undefined')
    )
      return;
    const name = lastName(target);
    if (!writes.get(name)?.push(write)) writes.set(name, [write]);
  };
  const visit = (node: AnyNode): void => {
    if (isFunction(node) && !parentOf(node.body)) return;
    if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') add(node.left, node.right, node);
    const isField =
      node.type === 'PropertyDefinition' || (node.type === 'Property' && parentOf(node)?.type === 'ObjectExpression');
    if (isField && !node.computed && node.value) add(node.key, node.value, node.value);
    eachChild(node, visit);
  };
  visit(program);
  return writes;
}

function isCaptured({ references }: Variable, scope: Scope): boolean {
  return references.some((reference) => reference.from.variableScope !== scope.variableScope);
}

function usesOuterThis(scope: Scope): boolean {
  const isArrow = scope.block.type === 'ArrowFunctionExpression';
  if (scope.type === 'function' && !isArrow) return false;
  if (isArrow && scope.thisFound) return true;
  return scope.childScopes.some(usesOuterThis);
}
