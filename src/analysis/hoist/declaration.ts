// Writes the declaration of one constant: its value, frozen where that is asked for, and its type.
import type { Constant } from '../constant';
import { applyEdits } from '../edits';
import type { StartOrder } from '../safety/start-order';
import type { TypeContext } from '../safety/types';
import { indentOf, type Source, textOf } from '../source';
import { contains, isWrapper, type Node, T, unwrap } from '../syntax';
import { isFreezeCall } from '../values/calls';
import { typeOf } from '../values/primitive-types';
import type { Reading } from '../values/reader';
import type { Layout } from './layout';
import { constType, evidentType, inferredType, readonlyType, tableType, wrapped } from './type-text';

export interface Hoistable extends StartOrder {
  node: Node;
  reading: Reading;
  types: TypeContext;
  /** It is spread into another object, which Node 20 does three times as slowly from a frozen one. */
  isCopied: boolean;
}

export interface Initializer {
  type?: string;
  code: string;
}

const PURE = '/* @__PURE__ */ ';

export function canFreeze(source: Source, { node, reading: { value }, types }: Hoistable): boolean {
  if (value.kind !== 'array' && value.kind !== 'object') return false;
  if (isFreezeCall(source, unwrap(node))) return false;
  if (!types.checked || types.declared) return true;
  if (types.satisfies) return value.kind === 'object';
  // A frozen array has a read-only type, and only a written type can be asserted back.
  if (value.kind === 'array' && (types.keepMutable || types.cast)) return false;
  // Left to infer, `Object.freeze` narrows the type of each property to its literal.
  return isWrapper(node) || Boolean(types.cast) || (!types.asserted && inferredType(value, '"') !== undefined);
}

/** Undefined where the declaration needs a type that cannot be written. */
export function initializerOf(
  source: Source,
  layout: Layout,
  target: Hoistable,
  freeze: boolean,
): Initializer | undefined {
  const { node, reading, types, lazy } = target;
  const { value } = reading;
  const type =
    types.declared ?? (types.asserted || types.cast ? writtenType(source, target) : valueType(source, layout, target));
  const hasIndexType =
    types.cast ?? (node.type === T.TSAsExpression && textOf(source, node.typeAnnotation) !== 'const');
  if (types.checked && !type && (lazy || (isIndexed(node, value) && !hasIndexType))) return undefined;

  const substitutions = (reading.folds ?? [])
    .map(({ substitution: { start, end, text } }) => ({ start: start - node.range[0], end: end - node.range[0], text }))
    .sort((a, b) => a.start - b.start);
  let code = applyEdits(textOf(source, node), substitutions);
  if (!lazy) code = dedented(source, node, '', code);
  if (!lazy && /^(New|Call)Expression$/.test(unwrap(node).type) && !code.startsWith('(')) code = PURE + code;
  if (types.satisfies) code += ` satisfies ${types.satisfies}`;
  if (types.cast && !lazy) code = `/** @type {${types.cast}} */ (${code})`;
  if (!freeze) return { type, code };

  const written = types.declared ?? (lazy && types.checked ? type : undefined);
  // `Object.freeze` would otherwise infer its argument's type with no regard to the written one.
  if (written && !source.isTypeScript) code = `/** @type {${written}} */ (${code})`;
  code = `${lazy ? '' : PURE}Object.freeze${written && source.isTypeScript ? `<${written}>` : ''}(${code})`;
  if (types.declared && value.kind === 'array')
    code = source.isTypeScript ? `${code} as ${written}` : `/** @type {${written}} */ (${code})`;
  return { type, code };
}

export function declare(
  source: Source,
  layout: Layout,
  name: string,
  { type, code }: Initializer,
  lazy: boolean,
): string {
  const full = type && lazy ? `${type} | undefined` : type;
  const { newline, indent } = layout;
  const lines = full && wrapped(full, source.isTypeScript ? newline : `${newline} * `, indent);
  const comment = lines === full ? `/** @type {${full}} */` : `/**${newline} * @type {${lines}}${newline} */`;
  const jsdoc = full && !source.isTypeScript ? comment + newline : '';
  const binding = full && source.isTypeScript ? `${name}: ${lines}` : name;
  if (!lazy) return `${jsdoc}${layout.isEs5 ? 'var' : 'const'} ${binding} = ${code}${layout.semicolon}`;
  return `${jsdoc}var ${binding}${layout.semicolon}`;
}

export function isIndexed({ parent }: Node, value: Constant): boolean {
  return (
    value.kind === 'object' &&
    parent?.type === T.MemberExpression &&
    parent.computed &&
    parent.property.type !== T.Literal
  );
}

function valueType(source: Source, { quote }: Layout, { node, reading, types, lazy }: Hoistable): string | undefined {
  const { value } = reading;
  if (!('items' in value)) return lazy && types.checked ? evidentType(source, node, value) : undefined;
  if ((value.kind === 'object' && !types.checked) || isFreezeCall(source, node)) return undefined;
  const type =
    value.kind === 'object' && isIndexed(node, value)
      ? tableType(value, quote, isAnyString(source, node))
      : inferredType(value, quote);
  return type && (types.keepMutable ? type : readonlyType(type, value));
}

/** The table is indexed by a plain string, or the code allows for a missing key. */
function isAnyString(source: Source, { parent }: Node): boolean {
  if (parent?.type !== T.MemberExpression) return false;
  const user = parent.parent;
  const hasFallback = user.type === T.LogicalExpression && user.left === parent && user.operator !== '&&';
  return hasFallback || (parent.property.type === T.Identifier && typeOf(source, parent.property) === 'string');
}

/** A value whose type it does not show needs one written out only to be built on first use. */
function writtenType(source: Source, { node, reading, types, lazy }: Hoistable): string | undefined {
  if (!lazy || !types.checked || types.satisfies) return undefined;
  if (node.type === T.NewExpression && node.typeArguments)
    return textOf(source, node.callee) + textOf(source, node.typeArguments);
  const type = node.type === T.TSAsExpression ? textOf(source, node.typeAnnotation) : types.cast;
  if (type !== 'const') return type ?? evidentType(source, node, reading.value);
  // An inner assertion, a name, a joined string or a call gives a type that the value does not show.
  const inner =
    node.type === T.TSAsExpression && reading.inputs.size === 0 ? textOf(source, node.expression) : undefined;
  const isPlain =
    inner &&
    !/[(<+*/%|&^~!`]|\w\s*-|\.\.\.|\b(as|satisfies|Math|Number)\b/.test(inner.replace(/'[^'\\]*'|"[^"\\]*"/g, ''));
  return isPlain && !isIndexed(node, reading.value) ? constType(reading.value) : undefined;
}

/** The code of a node, for a line that starts with `indent`. */
export function dedented(source: Source, node: Node, indent = '', code = textOf(source, node)): string {
  // White space after a line break inside a template or a continued string is part of the value.
  const keepsSpace =
    /\\[\r\n]/.test(code) || (code.includes('`') && source.multilineTemplates.some((part) => contains(node, part)));
  if (node.loc.start.line === node.loc.end.line || keepsSpace) return code;
  return code.replaceAll(`\n${indentOf(source, node)}`, `\n${indent}`);
}
