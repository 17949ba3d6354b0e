// The built-in functions that only read a constant, and which of its parts each of them hands out.
import { constantOf, type Container } from '../constant';
import { globalPath, type Source, variableOf } from '../source';
import { type Call, type FunctionNode, isFunction, memberName, type Node, T, unwrap } from '../syntax';
import { contents, iterated, listOf, type Parts, properties } from './parts';
import { escapes, mutated, type Refusal } from './refusal';
import { checkRegexArgument, checkRegexMethod } from './regex-state';
import type { Flow } from './uses';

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
    list: 'slice concat filter values toReversed',
    entries: 'entries',
  }),
  set: methods({ nothing: 'has forEach', list: 'keys values', entries: 'entries' }),
  map: methods({ nothing: 'has forEach', item: 'get', list: 'keys values', entries: 'entries' }),
  object: methods({ nothing: 'hasOwnProperty toString' }),
};
const TAKES_CALLBACK = /^(forEach|some|every|map|flatMap|filter|find.*|reduce.*)$/;
const MUTATORS = new Set('push pop shift unshift splice sort reverse fill copyWithin add set delete clear'.split(' '));
const PURE_CALLBACKS = new Set(['Boolean', 'Number', 'String']);

/** `value.method(…)` */
export function checkMethod(flow: Flow, call: Call, values: Parts): Refusal | undefined {
  const name = memberName(call.callee);
  if (name === undefined) return escapes(call, 'used to call a method whose name is computed');
  const results: Container[] = [];
  for (const value of values) {
    if (value.kind === 'regex') {
      const refusal = checkRegexMethod(call, name, value.flags);
      if (refusal) return refusal;
      continue;
    }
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
    (TAKES_CALLBACK.test(name) ? checkCallback(flow, call, name, values) : undefined) ?? flow.follow(call, results)
  );
}

/** `callee(…, value, …)` */
export function checkArgument(flow: Flow, call: Call, argument: Node, values: Parts): Refusal | undefined {
  const unknown = escapes(argument, 'passed to code that may keep or change it');
  if (call.arguments[0] !== argument) return unknown;
  const second = call.arguments[1];
  switch (globalPath(flow.source, call.callee)) {
    case 'Object.keys':
    case 'Object.hasOwn':
    case 'Array.isArray':
    case 'String':
      return undefined;
    case 'Object.values':
      return flow.follow(call, listOf(properties(values)));
    case 'Object.entries':
      return flow.follow(call, listOf(listOf(properties(values))));
    case 'JSON.stringify':
      return !second || constantOf(flow.source, second)?.kind === 'primitive' ? undefined : unknown;
    case 'Array.from':
    case 'Set':
      return iterated(values).length === 0 ? undefined : unknown;
    default:
      return checkRegexArgument(flow.source, call, values, unknown);
  }
}

function checkCallback(flow: Flow, call: Call, method: string, values: Parts): Refusal | undefined {
  const argument = call.arguments[0] ?? call;
  if (PURE_CALLBACKS.has(globalPath(flow.source, argument) ?? '')) return undefined;
  // Each of these methods passes the collection itself as the callback's last argument.
  const refusal = escapes(argument, `passed to the callback of \`${method}\`, which may keep or change it`);
  const callback = fixedFunction(flow.source, argument);
  if (!callback || flow.source.scopes.acquire(callback, true)?.set.get('arguments')?.references.length) return refusal;
  const parameters = callback.params.filter(
    (parameter) => parameter.type !== T.Identifier || parameter.name !== 'this',
  );
  const reduces = method.startsWith('reduce');
  if (parameters.length > (reduces ? 3 : 2) || parameters.some(({ type }) => type === T.RestElement)) return refusal;
  const parts = contents(values);
  // With no initial value, the first element becomes the accumulator and may be the result.
  if (reduces && parts.length > 0 && (call.arguments.length < 2 || call.arguments[1]?.type === T.SpreadElement))
    return refusal;
  const [item, key] = parameters.slice(reduces ? 1 : 0);
  const keyed = values.filter(({ kind }) => kind !== 'array');
  return (item && flow.bind(item, parts)) ?? (key && flow.bind(key, contents(keyed)));
}

/** The one function that an expression always stands for. */
function fixedFunction(source: Source, expression: Node): FunctionNode | undefined {
  const node = unwrap(expression);
  if (isFunction(node)) return node;
  const variable = variableOf(source, node);
  const definition = variable?.defs.length === 1 ? variable.defs[0] : undefined;
  if (!definition || variable?.references.some((reference) => reference.isWrite() && !reference.init)) return undefined;
  const declared = definition.node;
  const value = declared.type === T.VariableDeclarator && declared.id === definition.name ? declared.init : declared;
  if (!value || !isFunction(value)) return undefined;
  // A parameter's definition is its function too.
  return value !== declared || value.id === definition.name ? value : undefined;
}
