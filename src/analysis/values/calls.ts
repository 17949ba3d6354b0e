// Built-in functions whose result depends on their arguments alone. Running one here shows that it does not throw.
import { globalPath, type IndexedFile } from '../source/indexed-file';
import { memberName, type Node, receiverOf, T, type TSESTree } from '../syntax/nodes';
import {
  type Constant,
  isContainer,
  type Plain,
  type Primitive,
  primitive,
  UNKNOWN,
  UNKNOWN_STRING,
} from '../types/constant';
import { asPrimitive, elementsOf, MAX_ITEMS, open, type Reader, stringOf } from './reader';

type Call = TSESTree.CallExpression;

const STRING_METHODS = new Set(
  'split repeat padStart padEnd toUpperCase toLowerCase trim trimStart trimEnd slice substring concat replace replaceAll'.split(
    ' ',
  ),
);
/** The longest text that is searched with a pattern, or has its matches replaced. */
const MAX_SEARCHED = 500;

/** `Object.freeze(literal)`, which moves as a whole. */
export function isFreezeCall(source: IndexedFile, node: Node): boolean {
  return (
    node.type === T.CallExpression && node.arguments.length === 1 && globalPath(source, node.callee) === 'Object.freeze'
  );
}

export function readCall(reader: Reader, call: Call): Constant | undefined {
  const name = memberName(call.callee);
  if (name === undefined) return undefined;
  if (isFreezeCall(reader.source, call)) {
    const frozen = reader.read(call.arguments[0]);
    return frozen?.kind === 'array' || frozen?.kind === 'object' ? frozen : undefined;
  }
  reader.works = true;
  const path = globalPath(reader.source, call.callee);
  if (path) return call.arguments.length === 1 ? readStatic(reader, path, call.arguments[0]!) : undefined;
  if (name !== 'join' && !STRING_METHODS.has(name)) return undefined;
  const receiver = open(reader, receiverOf(call)!);
  if (receiver?.kind === 'array') return readArrayMethod(reader, call, name, receiver.items);
  if (!receiver || isContainer(receiver) || (receiver.type ?? 'string') !== 'string') return undefined;
  return readStringMethod(reader, call, name, receiver);
}

function readStatic(reader: Reader, path: string, argument: Node): Constant | undefined {
  switch (path) {
    case 'JSON.parse': {
      const text = reader.read(argument);
      reader.hasOwnType = true;
      const parsed = text?.kind === 'primitive' ? attempt(() => fromData(JSON.parse(text.text))) : undefined;
      return parsed && isContainer(parsed) ? parsed : undefined;
    }
    case 'JSON.stringify': {
      const value = open(reader, argument);
      return value && isContainer(value) ? attempt(() => stringOf(JSON.stringify(toData(value)))) : undefined;
    }
    case 'Array.from': {
      const items = elementsOf(reader, argument);
      return items && { kind: 'array', items };
    }
    case 'Object.keys':
    case 'Object.values':
    case 'Object.entries':
      reader.hasOwnType = true;
      return listProperties(path, open(reader, argument));
    default:
      return undefined;
  }
}

function listProperties(path: string, table: Constant | undefined): Constant | undefined {
  if (table === UNKNOWN) return { kind: 'array', items: [UNKNOWN] };
  if (table?.kind !== 'object' || table.keys.some((key) => key === '__proto__' || key.startsWith('\0')))
    return undefined;
  // Through a real object, which lists integer keys first.
  const entries = Object.entries(Object.fromEntries(table.keys.map((key, i) => [key, table.items[i]!])));
  const items = entries.map(([key, value]): Constant => {
    if (path === 'Object.entries') return { kind: 'array', items: [primitive(key), value] };
    return path === 'Object.keys' ? primitive(key) : value;
  });
  return { kind: 'array', items };
}

function readArrayMethod(reader: Reader, call: Call, name: string, items: Constant[]): Constant | undefined {
  if (name === 'concat') {
    const more = call.arguments.map((argument) => open(reader, argument));
    if (more.includes(undefined)) return undefined;
    const all = [items, ...more.map((part) => (part!.kind === 'array' ? part!.items : [part!]))].flat();
    reader.hasOwnType = true;
    return all.length <= MAX_ITEMS ? { kind: 'array', items: all } : undefined;
  }
  const [separator, ...rest] = call.arguments.map((argument) => asPrimitive(reader, argument));
  if (name !== 'join' || rest.length > 0 || (call.arguments.length > 0 && !separator) || items.some(isContainer))
    return undefined;
  if (items.some((item) => item.kind === 'opaque' && !item.type)) reader.doubts.push(receiverOf(call)!);
  if (separator?.kind === 'opaque' || items.some(({ kind }) => kind === 'opaque')) return UNKNOWN_STRING;
  const parts = items as Primitive[];
  if (parts.reduce((sum, { text }) => sum + text.length + (separator?.text.length ?? 1), 0) > MAX_ITEMS)
    return undefined;
  return stringOf(parts.map(({ value }) => value).join(separator?.value as string | undefined));
}

function readStringMethod(reader: Reader, call: Call, name: string, receiver: Constant): Constant | undefined {
  const given: (Plain | RegExp)[] = [];
  let isKnown = receiver.kind === 'primitive';
  for (const argument of call.arguments) {
    const value = argument.type === T.Literal ? reader.read(argument) : asPrimitive(reader, argument);
    if (value?.kind === 'regex' && isQuickPattern(value.pattern)) given.push(new RegExp(value.pattern, value.flags));
    else if (value?.kind === 'primitive') given.push(value.value);
    else if (value?.kind === 'opaque') isKnown = false;
    else return undefined;
  }
  // A search sets `RegExp.$1` and its kin, which code after it may read.
  const searches = given.some((argument) => argument instanceof RegExp);
  if (searches && reader.source.readsLastMatch) return undefined;
  if (!isKnown) {
    reader.deferred = true;
    return name === 'split' ? { kind: 'array', items: [UNKNOWN_STRING] } : UNKNOWN_STRING;
  }
  const { text } = receiver as Primitive;
  const isReplace = name.startsWith('replace');
  if ((searches || isReplace) && Math.max(text.length, ...given.map((part) => String(part).length)) > MAX_SEARCHED)
    return undefined;
  if (/^(repeat|pad)/.test(name) && Number(given[0]) * (name === 'repeat' ? text.length : 1) > MAX_ITEMS)
    return undefined;
  if (name === 'join') return undefined;
  return attempt(() => {
    const result = (text[name as 'split'] as (...given: unknown[]) => string | string[])(...given);
    return typeof result === 'string' ? stringOf(result) : fromData(result);
  });
}

/** With no group and at most two repetitions, backtracking stays short. */
function isQuickPattern(pattern: string): boolean {
  return !pattern.includes('(') && (pattern.match(/[*+?{]/g)?.length ?? 0) <= 2;
}

/** What throws here would throw in the program too, and is left where it stands. */
function attempt(compute: () => Constant | undefined): Constant | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

function fromData(data: unknown): Constant {
  if (Array.isArray(data)) return { kind: 'array', items: data.map(fromData) };
  if (typeof data !== 'object' || data === null) return primitive(data as Plain);
  return { kind: 'object', keys: Object.keys(data), items: Object.values(data).map(fromData) };
}

function toData(value: Constant): unknown {
  if (value.kind === 'primitive') return value.value;
  if (value.kind === 'array') return value.items.map(toData);
  if (value.kind !== 'object' || value.keys.some((key) => key === '__proto__' || key.startsWith('\0')))
    throw new TypeError('The value is not plain data.');
  return Object.fromEntries(value.keys.map((key, i) => [key, toData(value.items[i]!)]));
}
