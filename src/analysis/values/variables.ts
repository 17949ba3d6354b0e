// What a name, or a property of it, stands for.
import type { Variable } from '@typescript-eslint/scope-manager';
import { MUTATORS } from '../escape/parts';
import { followUses } from '../escape/uses';
import { initializerOf, isFixed, isOpenToOthers, isTopLevel, kindOf } from '../source/bindings';
import { commentBefore, globalPath, type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { memoized } from '../source/memo';
import { isWriteTarget, keyName, memberName, type Node, T, type TSESTree, unwrap, withWrappers } from '../syntax/nodes';
import { type Constant, type Container, isContainer, type Plain, primitive, UNKNOWN } from '../types/constant';
import { primitiveTypeOf } from '../types/primitive-types';
import { isFreezeCall } from './calls';
import { type Imported, importedAs } from './imports';
import { open, type Reader, type Reading, type ReadValue } from './reader';

const GLOBALS = new Map<string, Plain>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['Math.PI', Math.PI],
  ['Math.E', Math.E],
  ['Math.SQRT2', Math.SQRT2],
  ['Number.EPSILON', Number.EPSILON],
  ['Number.MAX_VALUE', Number.MAX_VALUE],
  ['Number.MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['Number.MIN_SAFE_INTEGER', Number.MIN_SAFE_INTEGER],
  ['Number.POSITIVE_INFINITY', Infinity],
  ['Number.NEGATIVE_INFINITY', -Infinity],
]);

export function readName(reader: Reader, node: TSESTree.Identifier): Constant | undefined {
  const { source, readValue } = reader;
  const variable = variableOf(source, node);
  if (!variable) return readGlobal(source, node);
  const given = reader.parameters?.get(variable);
  if (given) return given;
  const imported = readImport(reader, node);
  if (imported) return imported;
  reader.inputs.set(variable, node);
  const known = knownValue(variable, source, readValue)?.value;
  if (!hasPlainType(variable, source, readValue)) reader.hasOwnType = true;
  if (known?.kind === 'primitive' || known?.kind === 'opaque') return known;
  const holds = known && ((): Container | undefined => lastingContents(variable, source, known, readValue));
  return { kind: 'opaque', type: primitiveTypeOf(variable, source), holds };
}

export function readMember(reader: Reader, node: TSESTree.MemberExpression): Constant | undefined {
  const { source, readValue } = reader;
  const key = memberName(node);
  const object = unwrap(node.object);
  if (key === undefined || (object.type !== T.Identifier && object.type !== T.MemberExpression)) return undefined;
  if (globalPath(source, node)) return readGlobal(source, node);
  const variable = variableOf(source, object);
  const whole = readImport(reader, node);
  if (whole) return whole;
  const foreign = importedAs(source, object);
  if (foreign && isEnumMember(foreign.exporter, foreign.variable, key)) {
    noteImport(reader, foreign, object);
    return { kind: 'opaque', type: textOf(source, object) };
  }
  if (variable && isEnumMember(source, variable, key)) {
    reader.inputs.set(variable, object);
    return { kind: 'opaque', type: variable.name };
  }
  // No use of a regex but the legacy `compile` changes its source.
  const regex = variable && key === 'source' ? knownValue(variable, source, readValue)?.value : undefined;
  if (regex?.kind === 'regex' && regex.pattern) {
    reader.inputs.set(variable!, object);
    return primitive(new RegExp(regex.pattern, regex.flags).source);
  }
  const doubts = reader.doubts.length;
  const holder = open(reader, object);
  if (holder === UNKNOWN) {
    reader.doubts.splice(doubts, Infinity, node);
    return UNKNOWN;
  }
  const item = holder && ownProperty(holder, key);
  return item && isContainer(item) ? { kind: 'opaque', holds: () => item } : item;
}

/** An array or object of another file, which nothing can change. */
function readImport(reader: Reader, node: Node): Constant | undefined {
  const imported = importedAs(reader.source, node);
  const value = imported && knownValue(imported.variable, imported.exporter, reader.readValue)?.value;
  if (!value || !('items' in value) || hasUnknownParts(value)) return undefined;
  const init = initializerOf(imported.exporter, imported.variable)!;
  const isReadOnly = init.type === T.TSAsExpression && textOf(imported.exporter, init.typeAnnotation) === 'const';
  const isFrozen = isFreezeCall(imported.exporter, unwrap(init)) && !value.items.some(isContainer);
  if (!isFrozen && !(isReadOnly && !isChanged(imported.variable, imported.exporter))) return undefined;
  noteImport(reader, imported, node);
  return { kind: 'opaque', holds: () => value };
}

function noteImport(reader: Reader, { binding }: Imported, mention: Node): void {
  reader.inputs.set(binding, mention);
  reader.imports.add(binding);
  reader.hasOwnType = true;
}

function ownProperty(holder: Constant, key: string): Constant | undefined {
  if (holder.kind === 'object') return key === '__proto__' ? undefined : holder.items[holder.keys.indexOf(key)];
  if (holder.kind === 'primitive')
    return key === 'length' && holder.type === 'string' ? primitive(holder.text.length) : undefined;
  if (holder.kind !== 'array') return undefined;
  return key === 'length'
    ? primitive(holder.items.length)
    : /^(0|[1-9]\d*)$/.test(key)
      ? holder.items[+key]
      : undefined;
}

function readGlobal(source: IndexedFile, node: Node): Constant | undefined {
  const path = globalPath(source, node) ?? '';
  return GLOBALS.has(path) ? primitive(GLOBALS.get(path)) : undefined;
}

/** TypeScript infers its type from its value alone. */
const hasPlainType = memoized((variable: Variable, source: IndexedFile, readValue: ReadValue): boolean => {
  if (knownValue(variable, source, readValue)?.hasOwnType !== false) return false;
  const { id, init, parent } = variable.defs[0]!.node as TSESTree.VariableDeclarator;
  const statement = parent.parent.type === T.ExportNamedDeclaration ? parent.parent : parent;
  const comments = commentBefore(source, statement.range[0])?.value ?? '';
  const code = source.text.slice(parent.range[0], init!.range[1]);
  return (
    !id.typeAnnotation && !/@(type|enum|const)\b/.test(comments + code) && !/\b(as|satisfies|freeze)\b|<\w/.test(code)
  );
});

/** The value that a fixed variable starts with, where all that goes into it is fixed and known to be there by then. */
export const knownValue = memoized(
  (variable: Variable, source: IndexedFile, readValue: ReadValue): Reading | undefined => {
    const init = initializerOf(source, variable);
    // A `var` in a function or block may be read before its declaration has run.
    if (!init || (kindOf(variable) === 'var' && !isTopLevel(source, variable))) return undefined;
    const reading = readValue(source, init);
    if (!reading || reading.doubts.length > 0) return undefined;
    for (const input of reading.inputs.keys()) {
      if (!isFixed(source, input)) return undefined;
      const isSetByThen = isTopLevel(source, variable) && input.defs[0]!.node.range[1] <= init.range[0];
      if (kindOf(input) === 'var' && !isSetByThen) return undefined;
    }
    // An alias of a known object is known too.
    return reading.value.kind !== 'opaque' || reading.value.holds ? reading : undefined;
  },
);

const lastingContents = memoized(
  (variable: Variable, source: IndexedFile, value: Container, readValue: ReadValue): Container | undefined => {
    const init = initializerOf(source, variable)!;
    if (!('items' in value) || hasUnknownParts(value)) return undefined;
    if (isFreezeCall(source, unwrap(init)) && !value.items.some(isContainer)) return value;
    return isOpenToOthers(source, variable) || followUses(source, init, value, readValue).refusal ? undefined : value;
  },
);

/** The number of its items, or one of its keys, is not known. */
function hasUnknownParts(value: Constant): boolean {
  if (value.kind === 'object' && value.keys.some((key) => key.startsWith('\0'))) return true;
  return (
    'items' in value &&
    value.items.some((item) => (item.kind === 'opaque' && item.type === 'string') || hasUnknownParts(item))
  );
}

function isEnumMember(source: IndexedFile, variable: Variable, key: string): boolean {
  const declaration = variable.defs[0]!.node;
  if (declaration.type !== T.TSEnumDeclaration || !isTopLevel(source, variable) || !isFixed(source, variable))
    return false;
  // A cast lets code assign to a member.
  return !isChanged(variable, source) && declaration.body.members.some(({ id }) => keyName(id, false) === key);
}

/** The file plainly writes to the object in this variable. */
export const isChanged = memoized(({ references }: Variable): boolean =>
  references.some(({ identifier }) => {
    const member = withWrappers(identifier).parent!;
    return (
      member.type === T.MemberExpression && (isWriteTarget(withWrappers(member)) || MUTATORS.has(memberName(member)!))
    );
  }),
);
