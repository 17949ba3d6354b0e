// Estimates whether optimized code must allocate a value. V8's escape analysis removes an object or a boxed number that
// never leaves one compiled function, including the functions inlined into it. So this module follows a value through
// the inlined copies.
import type { AnyNode } from 'acorn';
import type { Variable } from 'eslint-scope';
import {
  calleeOf,
  isCall,
  isFunction,
  isSuperCall,
  lastName,
  parentOf,
  type CallNode,
  type NodeOf,
} from '../../syntax';
import type { Code } from '../bodies';
import { ODDS } from '../model/odds';
import { timesOf } from '../model/times';
import { takesCallback } from './call-sites';
import type { Copy } from './copy';

const { removed: REMOVED, unsure: UNSURE } = ODDS.made;
const ESCAPES = 1;
/** The most uses to follow for one value. V8 rarely removes a value that travels further. */
const MOST_STEPS = 200;
/** Methods that optimized code can run without letting their receiver escape. */
const LOOKS_ONLY = /^(includes|indexOf|at|push|pop|test|exec)$/;

/** The property names that lead from the value being followed to the allocated value inside it, outermost first. */
type Path = readonly string[];
const ANY_NAME = '';

/** The odds that the value of `node` is made in `copy`, where that runs as optimized code. */
export function oddsOfMaking(node: AnyNode, copy: Copy, isNumber = false): number {
  return new Follower(isNumber).start(node, copy);
}

class Follower {
  private steps = 0;
  private readonly seen = new Map<Copy, Set<Variable>>();

  /** A number is copied where an object is shared, so V8 can keep it unboxed across branches and loops. */
  constructor(private readonly isNumber: boolean) {}

  start(origin: AnyNode, copy: Copy): number {
    if (this.isNumber) return this.value(origin, copy, []);
    if (origin.type === 'RestElement') return this.bound(origin.argument, copy, []);
    if (isSuperCall(origin)) return Math.max(this.constructed(origin, copy), this.asThis(copy, []));
    if (origin.type === 'NewExpression') return Math.max(this.constructed(origin, copy), this.value(origin, copy, []));
    if (origin.type !== 'FunctionDeclaration') return this.value(origin, copy, []);
    return this.variable(copy.body.code?.context.bindings.declaredBy(origin), copy, []);
  }

  private value(node: AnyNode, copy: Copy, path: Path): number {
    const { code } = copy.body;
    const parent = parentOf(node);
    if (!code || !parent || this.steps++ > MOST_STEPS) return ESCAPES;
    // Code that never ran is not in the optimized code.
    if (timesOf(node, code.flow) === 0) return REMOVED;
    const isBare = this.isBare(path);
    switch (parent.type) {
      case 'MemberExpression':
        return parent.object === node ? this.member(parent, copy, path) : isBare ? REMOVED : ESCAPES;
      case 'CallExpression':
      case 'NewExpression':
        return this.passed(parent, node, copy, path);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.returned(copy, path);
      case 'VariableDeclarator':
        return this.bound(parent.id, copy, path);
      case 'AssignmentExpression':
        if (parent.left === node || (parent.operator !== '=' && isBare)) return REMOVED;
        return Math.max(this.bound(parent.left, copy, path), this.value(parent, copy, path));
      case 'AssignmentPattern':
        return Math.max(UNSURE, this.bound(parent.left, copy, path));
      case 'Property':
        return this.value(parentOf(parent) ?? parent, copy, [
          parent.computed ? ANY_NAME : lastName(parent.key),
          ...path,
        ]);
      case 'ArrayExpression':
        // An array of fractions holds them unboxed.
        return isBare
          ? Math.min(UNSURE, this.value(parent, copy, [ANY_NAME]))
          : this.value(parent, copy, [ANY_NAME, ...path]);
      case 'ConditionalExpression':
      case 'LogicalExpression':
        if (parent.type === 'ConditionalExpression' && parent.test === node) return REMOVED;
        return Math.max(isBare ? REMOVED : UNSURE, this.value(parent, copy, path));
      case 'SequenceExpression':
        return parent.expressions.at(-1) === node ? this.value(parent, copy, path) : REMOVED;
      case 'ChainExpression':
        return this.value(parent, copy, path);
      case 'ForOfStatement':
      case 'SpreadElement':
        return UNSURE;
      case 'BinaryExpression':
      case 'UnaryExpression':
      case 'UpdateExpression':
      case 'ExpressionStatement':
      case 'IfStatement':
        return REMOVED;
      default:
        return ESCAPES;
    }
  }

  /**
   * Whether the value is a number outside any object. If it is boxed in another copy, the site that stores or passes it
   * there is charged.
   */
  private isBare(path: Path): boolean {
    return this.isNumber && path.length === 0;
  }

  private member(member: NodeOf<'MemberExpression'>, copy: Copy, path: Path): number {
    const user = parentOf(member);
    if (isCall(user) && user.callee === member) return this.passed(user, member.object, copy, path);
    if (member.computed && member.property.type !== 'Literal') {
      return Math.max(UNSURE, path.length > 0 ? this.value(member, copy, path.slice(1)) : REMOVED);
    }
    const [outer] = path;
    const isRead = !(user?.type === 'AssignmentExpression' && user.left === member);
    const isIt = outer === ANY_NAME ? lastName(member) !== 'length' : outer === lastName(member);
    return isRead && isIt ? this.value(member, copy, path.slice(1)) : REMOVED;
  }

  /** `node` is an argument of `call`, its receiver, or the function that it calls. */
  private passed(call: CallNode, node: AnyNode, copy: Copy, path: Path): number {
    const callee = calleeOf(call);
    const isIndirect = call.callee.type === 'MemberExpression' && call.callee.object === callee;
    const at = call.arguments.indexOf(node as never) - (isIndirect ? 1 : 0);
    const inlined = copy.children.filter((child) => child.call === call);
    const direct = inlined.filter(({ isCallback }) => !isCallback);
    if (direct.length === 0) {
      const isMath = callee.type === 'MemberExpression' && lastName(callee.object) === 'Math';
      if (isMath && this.isNumber) return REMOVED;
      if (inlined.length > 0 && at === 0) return REMOVED;
      if (at === 0 && lastName(call.callee) === 'apply') return UNSURE;
      return at < 0 && (takesCallback(call) || LOOKS_ONLY.test(lastName(callee))) ? UNSURE : ESCAPES;
    }
    return Math.max(
      ...direct.map((child) => {
        const { code } = child.body;
        const owner = code?.flow.unit.node;
        if (node === callee || this.isBare(path)) return doubtOf(child, copy);
        if (!code || !owner || !isFunction(owner) || lastName(call.callee) === 'apply') return UNSURE;
        if (at < 0) return Math.max(doubtOf(child, copy), this.throughThis(child, code, path));
        const hasRest = owner.params.at(-1)?.type === 'RestElement' && at >= owner.params.length - 1;
        if (hasRest || code.context.bindings.usesOfArguments(owner).length > 0) return UNSURE;
        const parameter = owner.params[at];
        return Math.max(doubtOf(child, copy), parameter ? this.bound(parameter, child, path) : REMOVED);
      }),
    );
  }

  private returned({ parent, call, isCallback, body }: Copy, path: Path): number {
    if (!parent || !body.code) return ESCAPES;
    if (!call) return UNSURE;
    if (this.isBare(path) && !isCallback) return REMOVED;
    if (isCallback) return isCall(call) && lastName(call.callee) === 'map' ? ESCAPES : UNSURE;
    const exits = body.code.flow.evaluations.filter(({ node, count }) => node.type === 'ReturnStatement' && count > 0);
    // V8 must allocate an object that merges with another value where two branches join.
    return exits.length > 1 ? ESCAPES : this.value(call, parent, path);
  }

  /** The value is assigned to `target`. */
  private bound(target: AnyNode, copy: Copy, path: Path): number {
    const bindings = copy.body.code?.context.bindings;
    switch (target.type) {
      case 'Identifier':
        return this.variable(bindings?.variableOf(target) ?? bindings?.declaredBy(target), copy, path);
      case 'AssignmentPattern':
        return this.bound(target.left, copy, path);
      case 'ArrayPattern':
        return UNSURE;
      case 'ObjectPattern': {
        const taken = target.properties.map((property) => {
          if (property.type === 'RestElement' || property.computed) return UNSURE;
          return lastName(property.key) === path[0] ? this.bound(property.value, copy, path.slice(1)) : REMOVED;
        });
        return Math.max(REMOVED, ...taken);
      }
      case 'MemberExpression': {
        const inner = [target.computed ? ANY_NAME : lastName(target), ...path];
        if (target.object.type === 'ThisExpression') return this.asThis(copy, inner);
        const holder = bindings?.valueOf(target.object);
        const isFresh = holder?.type === 'ObjectExpression' || holder?.type === 'ArrayExpression';
        return isFresh ? Math.max(UNSURE, this.bound(target.object, copy, inner)) : ESCAPES;
      }
      default:
        return ESCAPES;
    }
  }

  private variable(variable: Variable | undefined, copy: Copy, path: Path): number {
    const flow = copy.body.code?.flow;
    if (!variable || !flow || variable.scope.variableScope.block !== (flow.unit.node as unknown)) return ESCAPES;
    const seen = this.seen.get(copy) ?? new Set<Variable>();
    if (seen.has(variable)) return REMOVED;
    this.seen.set(copy, seen.add(variable));
    let odds: number = REMOVED;
    let writes = variable.defs[0]?.type === 'Parameter' ? 1 : 0;
    for (const use of variable.references) {
      const name = use.identifier as AnyNode;
      // A captured variable is stored in a context, which escapes if a closure does.
      if (use.from.variableScope !== variable.scope.variableScope) {
        const closure = use.from.variableScope.block as AnyNode;
        const isInlined = copy.children.some(({ body }) => body.code?.flow.unit.node === closure);
        odds = Math.max(odds, isInlined ? UNSURE : ESCAPES);
      } else if (use.isRead()) odds = Math.max(odds, this.value(name, copy, path));
      if (odds === ESCAPES) return odds;
      if (use.isWrite() && parentOf(name)?.type !== 'AssignmentPattern') writes++;
    }
    return writes > 1 && !this.isBare(path) ? Math.max(odds, UNSURE) : odds;
  }

  /** What the constructor that `call` runs does with the new object. */
  private constructed(call: AnyNode, copy: Copy): number {
    const inlined = copy.children.filter((child) => child.call === call);
    const odds = inlined.map((child) => {
      const { code } = child.body;
      return Math.max(doubtOf(child, copy), code ? this.throughThis(child, code, []) : REMOVED);
    });
    return odds.length === 0 ? ESCAPES : Math.max(...odds);
  }

  /** The value is `this`, or is stored in it. V8 can remove it only if the inlining caller has just created `this`. */
  private asThis(copy: Copy, path: Path): number {
    const { parent, call, body } = copy;
    if (!parent || !call || !body.code) return ESCAPES;
    if (call.type === 'NewExpression')
      return Math.max(this.throughThis(copy, body.code, path), this.value(call, parent, path));
    return isSuperCall(call) ? Math.max(this.throughThis(copy, body.code, path), this.asThis(parent, path)) : ESCAPES;
  }

  private throughThis(copy: Copy, { flow, context }: Code, path: Path): number {
    if (context.bindings.capturesThis(flow.unit.node)) return ESCAPES;
    let odds: number = REMOVED;
    for (const { node } of flow.evaluations) {
      if (node.type === 'ThisExpression') odds = Math.max(odds, this.value(node, copy, path));
      else if (isSuperCall(node)) odds = Math.max(odds, this.constructed(node, copy));
      if (odds === ESCAPES) break;
    }
    return odds;
  }
}

/** If only some compilations of the host inlined the call, the value escapes in the others. */
function doubtOf(child: Copy, parent: Copy): number {
  return child.odds < parent.odds ? UNSURE : REMOVED;
}
