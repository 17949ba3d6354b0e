// Reads an expression that does nothing but build a value, and notes what the value depends on.
import { followUses, type Uses } from '../escape/uses';
import { isFixed, isTopLevel } from '../source/bindings';
import { globalPath, type IndexedFile, variableOf } from '../source/indexed-file';
import { keyName, type Node, T, type TSESTree, unwrap } from '../syntax/nodes';
import {
  type Constant,
  type Container,
  isContainer,
  type Plain,
  primitive,
  UNKNOWN,
  UNKNOWN_STRING,
} from '../types/constant';
import { builtBy } from '../types/schema-libraries';
import { readCall } from './calls';
import { readConstruction, readInstance, readRegexLiteral } from './constructions';
import { readFactoryCall } from './factories';
import { asPrimitive, elementsOf, MAX_ITEMS, open, type Reader, type Reading, stringOf } from './reader';
import { readSchema } from './schemas';
import { knownValue, readMember, readName } from './variables';

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};
const UNARY: Record<string, (a: number) => Plain> = {
  '-': (a) => -a,
  '+': (a) => a,
  '~': (a) => ~a,
  '!': (a) => !a,
  void: () => undefined,
};
/** Methods that the engine or an allowed use calls with the object as `this`. */
const CALLED_KEYS = new Set(['toString', 'valueOf', 'toJSON', 'toLocaleString', 'hasOwnProperty']);

export function readValue(source: IndexedFile, node: Node): Reading | undefined {
  const reader = readerOf(source);
  const value = reader.read(node);
  return value && Object.assign(reader, { value });
}

/** Reads the locale and options of a call as those of a new instance of `name`. */
export function readSettings(
  source: IndexedFile,
  name: string,
  settings: Node[],
): (Reading & { value: Container & { kind: 'instance' } }) | undefined {
  const reader = readerOf(source);
  const value = readInstance(reader, name, settings);
  return value && Object.assign(reader, { value });
}

/** The value is the same for as long as the module lives. */
export function isConstant(source: IndexedFile, { inputs, imports, doubts }: Reading): boolean {
  for (const input of inputs.keys())
    if (!imports.has(input) && !(isTopLevel(source, input) && isFixed(source, input))) return false;
  return doubts.length === 0;
}

/** The regex that an expression always is, as a literal or through a variable. */
export function regexOf(source: IndexedFile, node: Node): { flags: string } | undefined {
  const variable = variableOf(source, node);
  const value = (variable ? knownValue(variable, source, readValue) : readValue(source, node))?.value;
  return value?.kind === 'regex' ? value : undefined;
}

function readerOf(source: IndexedFile): Reader {
  const reader: Reader = {
    source,
    inputs: new Map(),
    imports: new Set(),
    doubts: [],
    works: false,
    deferred: false,
    hasOwnType: false,
    readValue,
    read: (part) => (part ? evaluate(reader, unwrap(part)) : undefined),
  };
  return reader;
}

/** Follows a value to each of its uses. See `followUses`. */
export function checkUses(source: IndexedFile, node: Node, value: Container, pastEscapes = false): Uses {
  return followUses(source, node, value, readValue, pastEscapes);
}

/** `getStaticValue` of eslint-utils reads a `const` array as written, though a function that got it has changed it. */
function evaluate(reader: Reader, node: Node): Constant | undefined {
  switch (node.type) {
    case T.Literal:
      return 'regex' in node ? readRegexLiteral(node.regex) : primitive(node.value);
    case T.TemplateLiteral:
      return template(reader, node);
    case T.Identifier:
      return readName(reader, node);
    case T.MemberExpression:
      return readMember(reader, node);
    case T.UnaryExpression: {
      const operand = UNARY[node.operator] && reader.read(node.argument);
      const isNumber = operand?.kind === 'primitive' && typeof operand.value === 'number';
      return isNumber ? primitive(UNARY[node.operator]!(operand.value as number)) : undefined;
    }
    case T.BinaryExpression:
      return ARITHMETIC[node.operator] && arithmetic(reader, node);
    case T.ArrayExpression:
      return array(reader, node);
    case T.ObjectExpression:
      return object(reader, node);
    case T.NewExpression:
      return readConstruction(reader, node);
    case T.CallExpression:
      return (
        readConstruction(reader, node) ??
        (builtBy(reader.source, node)
          ? readSchema(reader, node)
          : (readFactoryCall(reader, node) ?? readCall(reader, node)))
      );
    case T.TaggedTemplateExpression: {
      const isRaw = globalPath(reader.source, node.tag) === 'String.raw' && node.quasi.expressions.length === 0;
      return isRaw ? primitive(node.quasi.quasis[0]!.value.raw.replace(/\r\n?/g, '\n')) : undefined;
    }
    default:
      return undefined;
  }
}

function template(reader: Reader, node: TSESTree.TemplateLiteral): Constant | undefined {
  let text: string | undefined = node.quasis[0]!.value.cooked ?? '';
  for (const [i, expression] of node.expressions.entries()) {
    const part = asPrimitive(reader, expression);
    if (!part || !stringOf(text)) return undefined;
    const isKnown: boolean = text !== undefined && part.kind === 'primitive';
    text = isKnown ? text + String((part as { value: Plain }).value) + node.quasis[i + 1]!.value.cooked : undefined;
  }
  return stringOf(text);
}

function arithmetic(reader: Reader, node: TSESTree.BinaryExpression): Constant | undefined {
  const left = asPrimitive(reader, node.left);
  const right = left && asPrimitive(reader, node.right);
  if (!left || !right) return undefined;
  const joins = node.operator === '+' && (left.type === 'string' || right.type === 'string');
  if (left.kind === 'opaque' || right.kind === 'opaque') return joins ? UNKNOWN_STRING : undefined;
  if (joins) return stringOf(String(left.value) + String(right.value));
  if (typeof left.value !== 'number' || typeof right.value !== 'number') return undefined;
  return primitive(ARITHMETIC[node.operator]!(left.value, right.value));
}

function array(reader: Reader, node: TSESTree.ArrayExpression): Constant | undefined {
  const items: Constant[] = [];
  for (const element of node.elements) {
    if (element?.type === T.SpreadElement) {
      const spread = elementsOf(reader, element.argument);
      if (!spread || items.length + spread.length > MAX_ITEMS) return undefined;
      for (const item of spread) items.push(item);
    } else {
      const item = reader.read(element);
      if (!item) return undefined;
      items.push(item);
    }
  }
  return { kind: 'array', items };
}

function object(reader: Reader, node: TSESTree.ObjectExpression): Constant | undefined {
  const entries = new Map<string, Constant>();
  for (const property of node.properties) {
    if (property.type === T.SpreadElement) {
      const spread = open(reader, property.argument);
      if (spread?.kind === 'opaque') entries.set(`...${entries.size}`, UNKNOWN);
      else if (spread?.kind !== 'object' || spread.keys.includes('__proto__')) return undefined;
      else spread.keys.forEach((key, i) => entries.set(key, spread.items[i]!));
      continue;
    }
    const key = keyName(property.key, property.computed) ?? computedKey(reader, property.key, entries.size);
    const value = key === undefined ? undefined : reader.read(property.value);
    if (key === undefined || !value || (CALLED_KEYS.has(key) && value.kind === 'opaque')) return undefined;
    // A prototype other than null would hold parts that no key of this object shows.
    if (key === '__proto__' && (property.computed || value.kind !== 'primitive')) return undefined;
    // An unknown key may be any name, so only a primitive may stand under it.
    if (key.startsWith('\0') && (isContainer(value) || !value.type)) return undefined;
    entries.set(key, value);
  }
  return { kind: 'object', keys: [...entries.keys()], items: [...entries.values()] };
}

function computedKey(reader: Reader, node: Node, position: number): string | undefined {
  const key = asPrimitive(reader, node);
  reader.hasOwnType = true;
  return key && (key.kind === 'primitive' ? String(key.value) : `\0${position}`);
}
