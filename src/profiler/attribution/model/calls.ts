import type { AnyNode } from 'acorn';
import type { Evaluation } from '../counts/flow';
import { calleeOf, lastName, type CallNode } from '../../syntax';
import { findBuiltin, type Builtin } from './builtins';
import { siteOf, type ModelContext } from './context';
import { about, through, type Emission, type SiteModel } from './emission';
import { firstPush } from './growth';
import { sizedArraySite, withLengths } from './lengths';
import { ODDS } from './odds';
import { passedOn } from './numbers';
import { ANY_SIZE, from, upTo } from './sizes';
import { LIKELY } from './value-odds';

/**
 * Few functions have more bytecode than this. A larger object is far more likely to be a collection's backing store.
 */
const MOST_COMPILED_SIZE = 32_768;
/** Compiling a function makes some tens of objects, once. */
const COMPILING = { ...about(upTo(MOST_COMPILED_SIZE, from(24, 80)), 20), most: 2000, times: 1, atFirstUse: true };

export function callSite(node: CallNode, at: Evaluation, context: ModelContext): SiteModel {
  const { bindings, functionNames } = context;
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
    global ?? (receiver && !bindings.isImport(receiver) ? findMethod(node, name, receiver, context) : undefined);
  if (global && !receiver && name === 'Array')
    return {
      ...(sizedArraySite(node, at, 'call', context) ?? siteOf(at, 'call', name, global.emissions)),
      builtin: name,
    };
  if (!builtin) return siteOf(at, 'hidden', '(hidden)', unknownCall(node, name, context), offset);

  const doubtful = !global && functionNames.has(name) && !(receiver && isPlainValue(receiver, context));
  const isFree = takesOneCharacter(node, name);
  const keyOdds = node.arguments[0] ? context.odds.of(node.arguments[0]).string : 0;
  const emissions = builtin.emissions
    .map((model) => withLengths(model, at.lengths))
    .map((emission) => ({
      ...emission,
      inlined: (emission.inlined ?? 0) * (doubtful ? ODDS.call.framelessNamesake : 1),
      rate: emission.rate * (isFree ? ODDS.call.newCharacter : 1) * (builtin.flattensKey ? keyOdds : 1),
      certainty: doubtful || isFree ? undefined : emission.certainty,
      times: at.changed === undefined ? undefined : at.changed + ODDS.call.idleReplace * (at.count - at.changed),
    }));
  const first = receiver && name === 'push' ? firstPush(receiver, at, context) : [];
  const site = siteOf(at, builtin.kind, builtin.class, [...emissions, ...first], global ? node.start : offset);
  return { ...site, builtin: builtin.name, doubtful, eitherClass: builtin.eitherClass };
}

function unknownCall(node: CallNode, name: string, context: ModelContext): Emission[] {
  // V8 compiles a function at its first call and charges that to the caller. An unknown name may also be a built-in.
  const isScript = context.functionNames.has(name) || context.bindings.constructorOf(calleeOf(node)) !== undefined;
  return [
    ...(name === '' ? [] : through(name, 0, about(ANY_SIZE, 1))),
    { ...about(ANY_SIZE, isScript ? ODDS.call.ofScript : ODDS.call.unknown), via: '*' },
    COMPILING,
    boxedArguments(node, context),
  ];
}

export function boxedArguments(node: CallNode, { odds }: ModelContext): Emission {
  const rate = node.arguments.reduce((sum, argument) => sum + odds.of(argument).double, 0);
  return passedOn(rate, node.arguments);
}

function findMethod(call: CallNode, name: string, receiver: AnyNode, context: ModelContext): Builtin | undefined {
  const { bindings, odds } = context;
  const [locales, options] = call.arguments.slice(name === 'localeCompare' ? 1 : 0);
  const building = options || locales?.type === 'ArrayExpression' ? findBuiltin(`intl.${name}`) : undefined;
  if (building) return building;
  const isArray = bindings.valueOf(receiver).type === 'ArrayExpression';
  const type = isArray ? 'array' : odds.of(receiver).string >= LIKELY ? 'string' : '';
  return findBuiltin(`${type}.${name}`) ?? findBuiltin(`.${name}`);
}

/** Whether the call slices out one character. V8 caches single-character strings, so that rarely allocates. */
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
