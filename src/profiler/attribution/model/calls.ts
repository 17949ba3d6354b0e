import type { AnyNode } from 'acorn';
import type { Evaluation } from '../flow';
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
} from '../syntax';
import { nameOf } from '../units';
import { findBuiltin } from './builtins';
import { siteOf, type ModelContext } from './context';
import { about, always, atMostOne, STAYS_LOCAL, through, type Emission, type SiteModel } from './emission';
import { ANY_SIZE, from, INSTANCE, mix, NUMBER, OBJECT_HEADER, oneOf, WORD, type Sizes } from './sizes';

export function callSite(node: CallNode, at: Evaluation, context: ModelContext): SiteModel {
  const { bindings, functionNames } = context;
  if (node.callee.type === 'Super') return superSite(node, at);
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
  const builtin = global ?? (receiver && !bindings.isImport(receiver) ? findBuiltin(`.${name}`) : undefined);
  if (!builtin) return siteOf(at, 'hidden', '(hidden)', unknownCall(node, name, context), offset);

  const doubtful = !global && functionNames.has(name) && !(receiver && isPlainValue(receiver, context));
  const emissions = builtin.emissions.map((emission) => ({
    ...emission,
    inlined: (emission.inlined ?? 0) * (doubtful ? 0.2 : 1),
  }));
  const site = siteOf(at, builtin.kind, builtin.class, emissions, global ? node.start : offset);
  return { ...site, doubtful, eitherClass: name === 'slice' };
}

export function newSite(node: CallNode, at: Evaluation, context: ModelContext): SiteModel {
  const name = lastName(node.callee);
  const builtin = context.bindings.isGlobal(node.callee) ? findBuiltin(`new:${name}`) : undefined;
  if (builtin) return siteOf(at, 'new', name, builtin.emissions);

  const made = context.bindings.constructorOf(node.callee);
  const emissions = [...through(name, 0.002, about(ANY_SIZE, 1)), boxedArguments(node, context)];
  if (!made) {
    const isNative = node.callee.type === 'MemberExpression' && lastName(node.callee.object) === 'Intl';
    emissions.push(isNative ? about(ANY_SIZE, 10) : { ...always(INSTANCE, 5), rate: 0.7 });
  } else if (!isClass(made) || !made.superClass) {
    emissions.push(always(instanceSizes(made)));
  } else {
    // The constructor's `super()` makes the object, if there is a constructor.
    emissions.push(
      atMostOne(
        INSTANCE,
        made.body.body.some((member) => 'kind' in member && member.kind === 'constructor') ? 0.001 : 0.5,
      ),
    );
  }
  return siteOf(at, 'new', made ? nameOf(made).replace('(anonymous)', name) || 'Object' : name || 'Object', emissions);
}

function superSite(node: CallNode, at: Evaluation): SiteModel {
  let owner = parentOf(node);
  while (owner && !isClass(owner)) owner = parentOf(owner);
  const emissions = [always(INSTANCE, STAYS_LOCAL), { ...about(ANY_SIZE, 0.05), via: '*' }];
  return siteOf(at, 'hidden', owner ? nameOf(owner) : 'Object', emissions);
}

function unknownCall(node: CallNode, name: string, context: ModelContext): Emission[] {
  // V8 compiles a function at its first call and charges that to the caller. An unknown name may also be a built-in.
  const isScript = context.functionNames.has(name) || context.bindings.constructorOf(calleeOf(node)) !== undefined;
  return [
    ...through(name, 0, about(ANY_SIZE, 1)),
    { ...about(ANY_SIZE, isScript ? 0.0002 : 0.01), via: '*' },
    { ...about(from(24, 80), 20), times: 1 },
    boxedArguments(node, context),
  ];
}

/** Optimized code keeps fractions in registers, and boxes them to pass them on. */
function boxedArguments(node: CallNode, { odds }: ModelContext): Emission {
  const rate = node.arguments.reduce((sum, argument) => sum + odds.of(argument).double, 0);
  return { sizes: NUMBER, rate: rate * 0.02, most: node.arguments.length, class: 'Number' };
}

function isPlainValue(node: AnyNode, { bindings, odds }: ModelContext): boolean {
  const value = bindings.valueOf(node);
  return value.type === 'ArrayExpression' || value.type === 'Literal' || odds.of(node).string === 1;
}

/** V8 shrinks an instance to the properties that the first few were given, which are mostly the constructor's. */
function instanceSizes(made: FunctionNode | ClassNode): Sizes {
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
  const size = OBJECT_HEADER + WORD * names.size;
  return mix([0.7, oneOf(size)], [0.28, from(size + WORD, 24)], [0.02, INSTANCE]);
}
