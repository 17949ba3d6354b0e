// `new Set`, `new Map`, regexes, and the built-in objects that are slow to set up.
import { RegExpValidator } from '@eslint-community/regexpp';
import { isFixed, kindOf, moduleOf } from '../bindings';
import { type Constant, type Container, UNKNOWN } from '../constant';
import { globalPath, type Source, textOf, variableOf } from '../source';
import { type Call, isInTry, type Node, T } from '../syntax';
import { asPrimitive, elementsOf, open, type Reader } from './reader';

const COSTLY =
  /^(Intl\.(Collator|DateTimeFormat|DisplayNames|DurationFormat|ListFormat|NumberFormat|PluralRules|RelativeTimeFormat|Segmenter)|Text(En|De)coder)$/;
const CALLABLE = new Set(['RegExp', 'Intl.Collator', 'Intl.DateTimeFormat', 'Intl.NumberFormat']);
const ON_NODE_20 = new RegExpValidator({ ecmaVersion: 2024 });
const EVERYWHERE = new RegExpValidator({ ecmaVersion: 2015 });

export function isCostly(name: string): boolean {
  return COSTLY.test(name);
}

/** The built-in class that a call makes an instance of. */
export function constructedClass(source: Source, call: Call): string | undefined {
  const name = globalPath(source, call.callee) ?? coderFromUtil(source, call.callee);
  return name !== undefined && (call.type === T.NewExpression || CALLABLE.has(name)) ? name : undefined;
}

export function readConstruction(reader: Reader, call: Call): Constant | undefined {
  const name = constructedClass(reader.source, call);
  if (name === 'Set' || name === 'Map') return collection(reader, name, call.arguments);
  if (name === 'RegExp') return regex(reader, call);
  return name && isCostly(name) ? readInstance(reader, name, call.arguments) : undefined;
}

export function readInstance(
  reader: Reader,
  name: string,
  given: Node[],
): (Container & { kind: 'instance' }) | undefined {
  const options = given.map((argument) => open(reader, argument));
  if (options.includes(undefined)) return undefined;
  // The constructor turns each option into a string or a number.
  options.forEach((option, i) => hasUnknownObject(option!) && reader.doubts.push(given[i]!));
  reader.works = reader.deferred = true;
  return { kind: 'instance', name, options: options as Constant[] };
}

/** A newer pattern may stand behind a check that keeps it from being built on an older Node. */
export function readRegexLiteral({ pattern, flags }: { pattern: string; flags: string }): Constant | undefined {
  return isValid(ON_NODE_20, pattern, flags) ? { kind: 'regex', pattern, flags } : undefined;
}

function coderFromUtil(source: Source, callee: Node): string | undefined {
  const variable = callee.type === T.Identifier && isCostly(callee.name) ? variableOf(source, callee) : undefined;
  if (!variable || !/^(node:)?util$/.test(moduleOf(source, variable) ?? '')) return undefined;
  const isOwnName = textOf(source, variable.defs[0]!.name.parent) === variable.name;
  const isImport = kindOf(variable) === 'ImportBinding';
  return isOwnName && (isImport || (isFixed(source, variable) && variable.scope.block.type === T.Program))
    ? variable.name
    : undefined;
}

function hasUnknownObject(value: Constant): boolean {
  return (
    'items' in value && value.items.some((item) => (item.kind === 'opaque' && !item.type) || hasUnknownObject(item))
  );
}

function collection(reader: Reader, name: string, given: Node[]): Constant | undefined {
  const items = given.length === 1 ? elementsOf(reader, given[0]!) : undefined;
  if (!items || name === 'Set') return items && { kind: 'set', items };
  if (items.length === 1 && items[0] === UNKNOWN) return { kind: 'map', keys: items, items };
  const pairs = items.flatMap((entry) => (entry.kind === 'array' && entry.items.length === 2 ? [entry.items] : []));
  if (pairs.length !== items.length) return undefined;
  return { kind: 'map', keys: pairs.map((pair) => pair[0]!), items: pairs.map((pair) => pair[1]!) };
}

function regex(reader: Reader, call: Call): Constant | undefined {
  const given = call.arguments.map((argument) => asPrimitive(reader, argument));
  const [source, options] = given;
  if (!source || given.length > 2 || given.some((part) => !part || (part.type ?? 'string') !== 'string'))
    return undefined;
  reader.works = true;
  // Flags that are not known may be the ones that keep state.
  const flags = options ? (options.kind === 'primitive' ? options.text : 'gy') : '';
  const isKnown = source.kind === 'primitive' && options?.kind !== 'opaque';
  if (isKnown && !isValid(ON_NODE_20, source.text, flags)) return undefined;
  // Code builds a pattern from a string, or in a `try`, to survive an engine that lacks some of its syntax.
  if (!isKnown || !isValid(EVERYWHERE, source.text, flags) || isInTry(call)) reader.deferred = true;
  return { kind: 'regex', pattern: isKnown ? source.text : '', flags };
}

function isValid(validator: RegExpValidator, pattern: string, flags: string): boolean {
  try {
    validator.validateFlags(flags);
    const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
    validator.validatePattern(pattern, 0, pattern.length, modes);
    return true;
  } catch {
    return false;
  }
}
