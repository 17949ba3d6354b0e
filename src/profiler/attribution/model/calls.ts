import type { AnyNode } from 'acorn';
import type { Evaluation } from '../counts/flow';
import {
  calleeOf,
  eachChild,
  isClass,
  isFunction,
  lastName,
  parentOf,
  type CallNode,
  type ClassNode,
  type FunctionNode,
} from '../../syntax';
import { nameOf } from '../counts/units';
import { findBuiltin, type Builtin } from './builtins';
import { siteOf, type ModelContext } from './context';
import { about, always, atMostOne, OF_ANY_SIZE, through, type Emission, type SiteModel } from './emission';
import { ODDS } from './odds';
import { sizedArraySite } from './sized-arrays';
import { passedOn } from './numbers';
import { ANY_SIZE, either, from, INSTANCE, OBJECT_HEADER, oneOf, WORD } from './sizes';
import { LIKELY } from './value-odds';

/** Surely made, but less sure of its size than a literal. */
const INSTANCE_CERTAINTY = 1000;

/** Compiling a function makes some tens of objects, once. */
const COMPILING = { ...about(from(24, 80), 20), most: 2000, times: 1, atFirstUse: true };

export function callSite(node: CallNode, at: Evaluation, context: ModelContext): SiteModel {
  const { bindings, functionNames } = context;
  if (node.callee.type === 'Super') return superSite(node, at, context);
  const written = calleeOf(node);
  // `const { keys } = Object` is not followed, `const keys = Object.keys` is.
  const alias = bindings.valueOf(written);
  const callee = alias.type === 'MemberExpression' ? alias : written;
  const name = lastName(callee);
  // V8's stack traces also put a method call at its name, which may be lines below its receiver.
  const offset = node.callee.type === 'MemberExpression' ? node.callee.property.start : node.start;

  const receiver = callee.type === 'MemberExpression' ? callee.object : undefined;
  const isGlobal = bindings.isGlobal(receiver ?? callee);
  const global = isGlobal ? findBuiltin(receiver ? `${lastName(receiver)}.${name}` : name) : undefined;
  const builtin =
    global ?? (receiver && !bindings.isImport(receiver) ? findMethod(name, receiver, context) : undefined);
  if (global && !receiver && name === 'Array')
    return sizedArraySite(node, at, 'call', context) ?? siteOf(at, 'call', 'Array', global.emissions);
  if (!builtin) return siteOf(at, 'hidden', '(hidden)', unknownCall(node, name, context), offset);

  const doubtful = !global && functionNames.has(name) && !(receiver && isPlainValue(receiver, context));
  const isFree = takesOneCharacter(node, name);
  const keyOdds = node.arguments[0] ? context.odds.of(node.arguments[0]).string : 0;
  const emissions = builtin.emissions.map((emission) => ({
    ...emission,
    inlined: (emission.inlined ?? 0) * (doubtful ? ODDS.call.framelessNamesake : 1),
    rate: emission.rate * (isFree ? ODDS.call.newCharacter : 1) * (builtin.flattensKey ? keyOdds : 1),
    certainty: doubtful || isFree ? undefined : emission.certainty,
    times: at.changed === undefined ? undefined : at.changed + ODDS.call.idleReplace * (at.count - at.changed),
  }));
  const site = siteOf(at, builtin.kind, builtin.class, emissions, global ? node.start : offset);
  return { ...site, doubtful, eitherClass: builtin.eitherClass };
}

export function newSite(node: CallNode, at: Evaluation, context: ModelContext): SiteModel {
  const name = lastName(node.callee);
  const builtin = context.bindings.isGlobal(node.callee) ? findBuiltin(`new:${name}`) : undefined;
  const sized = builtin && name === 'Array' ? sizedArraySite(node, at, 'new', context) : undefined;
  if (builtin) return sized ?? siteOf(at, 'new', name, builtin.emissions);

  const made = context.bindings.constructorOf(node.callee) ?? constructedBy(context.calleeAt(node)) ?? ownClass(node);
  const others = [...through(name, ODDS.grade.hardlyEver, about(ANY_SIZE, 1)), boxedArguments(node, context)];
  const site = (...own: Emission[]): SiteModel => siteOf(at, 'new', className(node, made), [...own, ...others]);
  if (!made) {
    const isNative = node.callee.type === 'MemberExpression' && lastName(node.callee.object) === 'Intl';
    return site(
      isNative ? about(ANY_SIZE, 10) : { ...always(INSTANCE, 5), rate: ODDS.instance.ofUnknownClass, madeFor: [node] },
    );
  }
  if (isClass(made) && made.superClass)
    return makesItsOwn(made) ? site() : site(atMostOne(INSTANCE, ODDS.instance.ofBareClass));
  const size = instanceSize(made);
  const sizes = either(
    ODDS.instance.exactSize,
    oneOf(size),
    either(ODDS.instance.larger, from(size + WORD, 24), INSTANCE),
  );
  return { ...site({ ...always(sizes, INSTANCE_CERTAINTY), madeFor: [node] }), removable: size };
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
function superSite(node: CallNode, at: Evaluation, context: ModelContext): SiteModel {
  const owner = classAround(node);
  const parent = owner?.superClass && context.bindings.constructorOf(owner.superClass);
  const object =
    parent && makesItsOwn(parent) ? [] : [{ ...always(INSTANCE, parent ? 300 : OF_ANY_SIZE), madeFor: [node] }];
  return siteOf(at, 'hidden', owner ? nameOf(owner) : 'Object', [
    ...object,
    { ...about(ANY_SIZE, ODDS.instance.inSuper), via: '*' },
  ]);
}

function makesItsOwn(made: FunctionNode | ClassNode): boolean {
  if (!isClass(made) || !made.superClass) return false;
  return made.body.body.some((member) => member.type === 'MethodDefinition' && member.kind === 'constructor');
}

function unknownCall(node: CallNode, name: string, context: ModelContext): Emission[] {
  // V8 compiles a function at its first call and charges that to the caller. An unknown name may also be a built-in.
  const isScript = context.functionNames.has(name) || context.bindings.constructorOf(calleeOf(node)) !== undefined;
  return [
    ...through(name, 0, about(ANY_SIZE, 1)),
    { ...about(ANY_SIZE, isScript ? ODDS.call.ofScript : ODDS.call.unknown), via: '*' },
    COMPILING,
    boxedArguments(node, context),
  ];
}

function boxedArguments(node: CallNode, { odds }: ModelContext): Emission {
  const rate = node.arguments.reduce((sum, argument) => sum + odds.of(argument).double, 0);
  return passedOn(rate, node.arguments);
}

function findMethod(name: string, receiver: AnyNode, { bindings, odds }: ModelContext): Builtin | undefined {
  const isArray = bindings.valueOf(receiver).type === 'ArrayExpression';
  const type = isArray ? 'array' : odds.of(receiver).string >= LIKELY ? 'string' : '';
  return findBuiltin(`${type}.${name}`) ?? findBuiltin(`.${name}`);
}

/** V8 keeps a string for each single character. */
function takesOneCharacter({ arguments: [first, second] }: CallNode, name: string): boolean {
  const is = (node: AnyNode | undefined, value: number): boolean => node?.type === 'Literal' && node.value === value;
  if (!/^(slice|substr|substring)$/.test(name)) return false;
  if (!second) return first?.type === 'UnaryExpression' && first.operator === '-' && is(first.argument, 1);
  return is(second, 1) && (name === 'substr' || is(first, 0));
}

function isPlainValue(node: AnyNode, { bindings, odds }: ModelContext): boolean {
  const value = bindings.valueOf(node);
  return value.type === 'ArrayExpression' || value.type === 'Literal' || odds.of(node).string === 1;
}

/** V8 shrinks an instance to the properties that the first few were given, which are mostly the constructor's. */
function instanceSize(made: FunctionNode | ClassNode): number {
  const names = new Set<string>();
  const collect = (node: AnyNode): void => {
    const target = node.type === 'AssignmentExpression' ? node.left : undefined;
    if (target?.type === 'MemberExpression' && target.object.type === 'ThisExpression') names.add(lastName(target));
    if (!isFunction(node)) eachChild(node, collect);
  };
  if (isFunction(made)) collect(made.body);
  for (const member of isClass(made) ? made.body.body : []) {
    if (member.type === 'PropertyDefinition' && !member.static) names.add(lastName(member.key));
    if (member.type === 'MethodDefinition' && member.kind === 'constructor') collect(member.value.body);
  }
  return OBJECT_HEADER + WORD * names.size;
}
