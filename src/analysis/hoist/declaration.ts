// Writes the declaration of one constant: its value, frozen where that is asked for, and its type.
import { type Container, isFreezeCall } from '../constant';
import type { TypeContext } from '../safety/types';
import { type Source, textOf } from '../source';
import { isWrapper, type Node, T, unwrap } from '../syntax';
import type { Layout } from './layout';
import { constType, inferredType, readonlyType, tableType } from './type-text';

export interface Hoistable {
  node: Node;
  value: Container;
  types: TypeContext;
  /** The code may run before the module's first statement, so the value is built on first use. */
  lazy: boolean;
}

export interface Initializer {
  type?: string;
  code: string;
}

const PURE = '/* @__PURE__ */ ';

export function canFreeze(source: Source, { node, value, types }: Hoistable): boolean {
  if (value.kind !== 'array' && value.kind !== 'object') return false;
  if (isFreezeCall(source, unwrap(node))) return false;
  if (!types.checked || types.declared) return true;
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
  const { node, value, types, lazy } = target;
  const indexed = value.kind === 'object' && node.parent?.type === T.MemberExpression && node.parent.computed;
  const ownType =
    types.declared ?? (types.asserted || types.cast ? undefined : valueType(source, layout, target, indexed));
  if (types.checked && !ownType && (lazy || (indexed && !types.asserted && !types.cast))) {
    const asserted = assertedType(source, target);
    if (!lazy || !asserted) return undefined;
  }
  const type = ownType ?? (lazy ? assertedType(source, target) : undefined);

  let code = lazy ? textOf(source, node) : dedented(source, node);
  if (!lazy && (node.type === T.NewExpression || node.type === T.CallExpression)) code = PURE + code;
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
  const jsdoc = full && !source.isTypeScript ? `/** @type {${full}} */${layout.newline}` : '';
  const binding = full && source.isTypeScript ? `${name}: ${full}` : name;
  if (!lazy) return `${jsdoc}const ${binding} = ${code}${layout.semicolon}`;
  return `${jsdoc}var ${binding}${layout.semicolon}`;
}

function valueType(
  source: Source,
  { quote }: Layout,
  { node, value, types, lazy }: Hoistable,
  indexed: boolean,
): string | undefined {
  if (value.kind === 'regex' && !(lazy && types.checked)) return undefined;
  if (value.kind === 'object' && !types.checked) return undefined;
  if (isFreezeCall(source, node)) return undefined;
  const type = value.kind === 'object' && indexed ? tableType(value, quote) : inferredType(value, quote);
  return type && (types.keepMutable ? type : readonlyType(type, value));
}

function assertedType(source: Source, { node, value, types }: Hoistable): string | undefined {
  if (node.type === T.NewExpression && node.typeArguments)
    return textOf(source, node.callee) + textOf(source, node.typeArguments);
  const type = node.type === T.TSAsExpression ? textOf(source, node.typeAnnotation) : types.cast;
  if (type !== 'const') return type;
  // An inner assertion, a joined string or a call gives a type that the value does not show.
  const inner = node.type === T.TSAsExpression ? textOf(source, node.expression) : undefined;
  return inner && !/[(<+]|\b(as|satisfies)\b/.test(inner) ? constType(value) : undefined;
}

function dedented(source: Source, node: Node): string {
  const code = textOf(source, node);
  // White space after a line break inside a template or a continued string is part of the value.
  if (node.loc.start.line === node.loc.end.line || /\\[\r\n]/.test(code) || hasMultilineTemplate(node)) return code;
  const indent = /^[ \t]*/.exec(source.text.slice(node.range[0] - node.loc.start.column, node.range[0]))![0];
  return code.replaceAll(`\n${indent}`, '\n');
}

function hasMultilineTemplate(expression: Node | null): boolean {
  const node = expression && unwrap(expression);
  switch (node?.type) {
    case T.TemplateLiteral:
      return node.loc.start.line !== node.loc.end.line;
    case T.ArrayExpression:
      return node.elements.some(hasMultilineTemplate);
    case T.ObjectExpression:
      return node.properties.some(hasMultilineTemplate);
    case T.Property:
      return hasMultilineTemplate(node.value);
    case T.BinaryExpression:
      return hasMultilineTemplate(node.left) || hasMultilineTemplate(node.right);
    case T.CallExpression:
    case T.NewExpression:
      return node.arguments.some(hasMultilineTemplate);
    default:
      return false;
  }
}
