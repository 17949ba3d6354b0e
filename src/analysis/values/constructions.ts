// `new Set`, `new Map`, regexes, and the built-in objects that are slow to set up.
import { RegExpValidator } from '@eslint-community/regexpp';
import { type Call, isInTry, type Node } from '../syntax/nodes';
import { constructedClass, isCostlyClass } from '../types/classes';
import { type Constant, type Container, UNKNOWN } from '../types/constant';
import { asPrimitive, elementsOf, open, type Reader } from './reader';
const ON_NODE_20 = new RegExpValidator({ ecmaVersion: 2024 });
const EVERYWHERE = new RegExpValidator({ ecmaVersion: 2015 });

export function readConstruction(reader: Reader, call: Call): Constant | undefined {
  const name = constructedClass(reader.source, call);
  if (name === 'Set' || name === 'Map') return collection(reader, name, call.arguments);
  if (name === 'RegExp') return regex(reader, call);
  return name && isCostlyClass(name) ? readInstance(reader, name, call.arguments) : undefined;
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
