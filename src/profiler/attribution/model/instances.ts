// `new` and `super()`, and the size of what they make.
import type { AnyNode } from 'acorn';
import {
  eachChild,
  isClass,
  isFunction,
  isSuperCall,
  lastName,
  parentOf,
  type CallNode,
  type ClassNode,
  type FunctionNode,
} from '../../syntax';
import { nameOf, type Evaluation } from '../counts';
import { findBuiltin } from './builtins';
import { boxedArguments } from './calls';
import { siteOf, type ModelContext } from './context';
import { about, always, atMostOne, NEARLY_SURE, OF_ANY_SIZE, through, type Emission, type SiteModel } from './emission';
import { sizedArraySite } from './lengths';
import { ODDS } from './odds';
import { ANY_SIZE, either, from, INSTANCE, OBJECT_HEADER, oneOf, WORD, type Sizes } from './sizes';

/** An instance is always allocated, but its size is less certain than a literal's. */
const INSTANCE_CERTAINTY = 1000;

export function newSite(node: CallNode, at: Evaluation, context: ModelContext): SiteModel {
  const name = lastName(node.callee);
  const builtin = context.bindings.isGlobal(node.callee) ? findBuiltin(`new:${name}`) : undefined;
  const sized = builtin && name === 'Array' ? sizedArraySite(node, at, 'new', context) : undefined;
  if (builtin) return { ...(sized ?? siteOf(at, 'new', name, builtin.emissions)), builtin: builtin.name };

  const made = context.bindings.constructorOf(node.callee) ?? constructedBy(context.calleeAt(node)) ?? ownClass(node);
  const others = [
    ...(name === '' ? [] : through(name, ODDS.grade.hardlyEver, about(ANY_SIZE, 1))),
    boxedArguments(node, context),
  ];
  const site = (...own: Emission[]): SiteModel => siteOf(at, 'new', className(node, made), [...own, ...others]);
  if (!made) {
    const isNative = node.callee.type === 'MemberExpression' && lastName(node.callee.object) === 'Intl';
    return site(
      isNative ? about(ANY_SIZE, 10) : { ...always(INSTANCE, 5), rate: ODDS.instance.ofUnknownClass, madeFor: [node] },
    );
  }
  if (isClass(made) && made.superClass)
    return makesItsOwn(made) ? site() : site(atMostOne(INSTANCE, ODDS.instance.ofBareClass));
  const size = instanceSize(made, context);
  return { ...site({ ...always(sizesFrom(size), INSTANCE_CERTAINTY), madeFor: [node] }), removable: size };
}

/** The class or function whose instances `callee` sets up. */
function constructedBy(callee: AnyNode | undefined): FunctionNode | ClassNode | undefined {
  if (!callee || !isFunction(callee)) return undefined;
  const member = parentOf(callee);
  if (member?.type !== 'MethodDefinition') return callee;
  return member.kind === 'constructor' ? classAround(member) : undefined;
}

/** For `new this.constructor()`. */
function ownClass({ callee }: CallNode): ClassNode | undefined {
  const isOwn = callee.type === 'MemberExpression' && callee.object.type === 'ThisExpression';
  return isOwn && lastName(callee) === 'constructor' ? classAround(callee) : undefined;
}

function classAround(node: AnyNode): ClassNode | undefined {
  const parent = parentOf(node);
  return !parent || isClass(parent) ? parent : classAround(parent);
}

function className({ callee }: CallNode, made: FunctionNode | ClassNode | undefined): string {
  const name = made && nameOf(made) !== '(anonymous)' ? nameOf(made) : lastName(callee);
  // `new this.constructor()`, and a compiler's `new module.default()`, do not name their class.
  return /^(constructor|default|)$/.test(name) ? 'Object' : name;
}

/** The object is made in the frame of the constructor that calls the base class. */
export function superSite(node: CallNode, at: Evaluation, context: ModelContext): SiteModel {
  const owner = classAround(node);
  const base = baseOf(node, context);
  const sizes = base && owner ? sizesFrom(instanceSize(owner, context)) : INSTANCE;
  const object =
    base && makesItsOwn(base) ? [] : [{ ...always(sizes, base ? NEARLY_SURE : OF_ANY_SIZE), madeFor: [node] }];
  return siteOf(at, 'hidden', owner ? nameOf(owner) : 'Object', [
    ...object,
    { ...about(ANY_SIZE, ODDS.instance.inSuper), via: '*' },
  ]);
}

function makesItsOwn(made: FunctionNode | ClassNode): boolean {
  if (!isClass(made) || !made.superClass) return false;
  return made.body.body.some((member) => member.type === 'MethodDefinition' && member.kind === 'constructor');
}

/**
 * V8 sizes instances by the properties that the first few received. These include at least the ones assigned in the
 * constructor and in its base constructors.
 */
function instanceSize(made: FunctionNode | ClassNode, context: ModelContext): number {
  const names = new Set<string>();
  const seen = new Set<AnyNode>();
  const addFrom = (owner: FunctionNode | ClassNode | undefined): void => {
    if (!owner || seen.has(owner)) return;
    seen.add(owner);
    for (const member of isClass(owner) ? owner.body.body : []) {
      if (member.type === 'PropertyDefinition' && !member.static) names.add(lastName(member.key));
      if (member.type === 'MethodDefinition' && member.kind === 'constructor') addFrom(member.value);
    }
    for (const node of isFunction(owner) ? partsThatRan(owner, context) : []) {
      const target = node.type === 'AssignmentExpression' ? node.left : undefined;
      if (target?.type === 'MemberExpression' && target.object.type === 'ThisExpression') names.add(lastName(target));
      if (isSuperCall(node)) addFrom(baseOf(node, context));
    }
  };
  addFrom(made);
  return OBJECT_HEADER + WORD * names.size;
}

/** The nodes of `owner` that ran, or all its nodes if it has no counts. */
function partsThatRan(owner: FunctionNode, { flowOf }: ModelContext): AnyNode[] {
  const ran = flowOf(owner)?.evaluations.flatMap(({ node, count }) => (count > 0 ? node : []));
  const all: AnyNode[] = ran ? [] : [owner.body];
  for (const node of all) if (!isFunction(node)) eachChild(node, (child) => all.push(child));
  return ran ?? all;
}

function baseOf(superCall: CallNode, { bindings, calleeAt }: ModelContext): FunctionNode | ClassNode | undefined {
  const base = classAround(superCall)?.superClass;
  return (base ? bindings.constructorOf(base) : undefined) ?? constructedBy(calleeAt(superCall));
}

function sizesFrom(least: number): Sizes {
  const { exactSize, larger } = ODDS.instance;
  return either(exactSize, oneOf(least), either(larger, from(least + WORD, 24), INSTANCE));
}
