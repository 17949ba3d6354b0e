// The built-in functions that only read a constant, and which of its parts each of them hands out.
import { fixedFunction, parametersOf, usesArguments } from '../source/bindings';
import { globalPath, textOf } from '../source/indexed-file';
import { type Call, memberName, type Node, receiverOf, T } from '../syntax/nodes';
import { constructedClass, isCostlyClass } from '../types/classes';
import { type Container, isSchema, VALIDATOR } from '../types/constant';
import { isCheck } from '../types/schema-libraries';
import { checkInstanceMethod } from './instance-state';
import { contents, iterated, listOf, MUTATORS, type Parts, properties } from './parts';
import { escapes, mutated, type Refusal } from './refusal';
import { checkRegexArgument, checkRegexMethod } from './regex-state';
import type { UseTracker } from './tracker';

type Result = 'nothing' | 'item' | 'list' | 'entries';

const methods = (groups: Partial<Record<Result, string>>): Map<string, Result> =>
  new Map(
    Object.entries(groups).flatMap(([result, names]) => names.split(' ').map((name) => [name, result as Result])),
  );

const READERS = {
  array: methods({
    nothing:
      'includes indexOf lastIndexOf join toString keys forEach some every map flatMap findIndex findLastIndex reduce reduceRight',
    item: 'at find findLast',
    list: 'slice concat filter values toReversed toSpliced with',
    entries: 'entries',
  }),
  set: methods({ nothing: 'has forEach', list: 'keys values', entries: 'entries' }),
  map: methods({ nothing: 'has forEach', item: 'get', list: 'keys values', entries: 'entries' }),
  object: methods({ nothing: 'hasOwnProperty toString' }),
};
export const TAKES_CALLBACK = /^(forEach|some|every|map|flatMap|filter|find.*|reduce.*)$/;
const PURE_CALLBACKS = new Set(['Boolean', 'Number', 'String']);

/** `value.method(…)` */
export function checkMethod(tracker: UseTracker, call: Call, values: Parts): Refusal | undefined {
  const name = memberName(call.callee);
  if (name === undefined) return escapes(call, 'used to call a method whose name is computed');
  const results: Container[] = [];
  for (const value of values) {
    if (value.kind === 'regex' || value.kind === 'instance') {
      const refusal =
        value.kind === 'regex'
          ? checkRegexMethod(call, name, value.flags)
          : checkInstanceMethod(tracker.source, call, name, value);
      if (refusal) return refusal;
      continue;
    }
    // `toSorted` shows the elements to its comparator, which is harmless where none is an object of ours.
    if (value.kind === 'array' && name === 'toSorted' && contents([value]).length === 0) continue;
    const result = READERS[value.kind].get(name);
    if (!result)
      return MUTATORS.has(name)
        ? mutated(call)
        : escapes(call, `used by \`${name}\`, which is not known to only read it`);
    if (result === 'nothing') continue;
    const parts = contents([value]);
    for (const part of result === 'item' ? parts : listOf(result === 'list' ? parts : listOf(parts)))
      results.push(part);
  }
  return (
    (TAKES_CALLBACK.test(name) ? checkCallback(tracker, call, name, values) : undefined) ??
    tracker.follow(call, results)
  );
}

/** `callee(…, value, …)` */
export function checkArgument(tracker: UseTracker, call: Call, argument: Node, values: Parts): Refusal | undefined {
  const unknown = escapes(argument, 'passed to code that may keep or change it');
  const { source } = tracker;
  const index = (call.arguments as Node[]).indexOf(argument);
  if (
    values.every(isSchema) &&
    (index < 0 ? values.every(({ name }) => name === VALIDATOR) : isCheck(source, call, false))
  )
    return undefined;
  if (index < 0 || call.arguments.slice(0, index).some(({ type }) => type === T.SpreadElement)) return unknown;
  const callee = call.type === T.CallExpression ? fixedFunction(source, call.callee) : undefined;
  if (callee) {
    const parameters = parametersOf(callee);
    const rest = parameters.at(-1);
    if (usesArguments(source, callee)) return unknown;
    if (rest?.type === T.RestElement && index >= parameters.length - 1)
      return tracker.bind(rest.argument, listOf(values));
    return parameters[index] && tracker.bind(parameters[index], values);
  }
  const path = globalPath(source, call.callee);
  if (isCostlyClass(constructedClass(source, call) ?? '')) return undefined;
  if (path === 'Object.assign' && index > 0) return properties(values).length === 0 ? undefined : unknown;
  if (memberName(call.callee) === 'concat' && receiverOf(call)?.type === T.ArrayExpression) {
    const added = values.flatMap((value) => (value.kind === 'array' ? contents([value]) : [value]));
    return tracker.follow(call, listOf(added));
  }
  if (index > 0) return unknown;
  if (textOf(source, call.callee) === 'Object.prototype.hasOwnProperty.call' && !source.hidesObject) return undefined;
  const second = call.arguments[1];
  switch (path) {
    case 'Object.keys':
    case 'Object.hasOwn':
    case 'Array.isArray':
    case 'String':
      return undefined;
    case 'Object.values':
      return tracker.follow(call, listOf(properties(values)));
    case 'Object.entries':
      return tracker.follow(call, listOf(listOf(properties(values))));
    case 'JSON.stringify':
      return !second || tracker.isPrimitive(second) ? undefined : unknown;
    case 'Array.from':
    case 'Set':
      return iterated(values).length === 0 ? undefined : unknown;
    case 'Map':
      return contents(iterated(values)).length === 0 ? undefined : unknown;
    default:
      return checkRegexArgument(tracker.source, call, values, unknown);
  }
}

function checkCallback(tracker: UseTracker, call: Call, method: string, values: Parts): Refusal | undefined {
  const argument = call.arguments[0] ?? call;
  if (PURE_CALLBACKS.has(globalPath(tracker.source, argument) ?? '')) return undefined;
  // Each of these methods passes the collection itself as the callback's last argument.
  const refusal = escapes(argument, `passed to the callback of \`${method}\`, which may keep or change it`);
  const callback = fixedFunction(tracker.source, argument);
  if (!callback || usesArguments(tracker.source, callback)) return refusal;
  const parameters = parametersOf(callback);
  const reduces = method.startsWith('reduce');
  if (parameters.length > (reduces ? 3 : 2) || parameters.some(({ type }) => type === T.RestElement)) return refusal;
  const parts = contents(values);
  // With no initial value, the first element becomes the accumulator and may be the result.
  if (reduces && parts.length > 0 && (call.arguments.length < 2 || call.arguments[1]?.type === T.SpreadElement))
    return refusal;
  const [item, key] = parameters.slice(reduces ? 1 : 0);
  const keyed = values.filter(({ kind }) => kind !== 'array');
  return (item && tracker.bind(item, parts)) ?? (key && tracker.bind(key, contents(keyed)));
}
