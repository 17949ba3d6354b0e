// Writes the declaration of one constant: its value, frozen where that is asked for, and its type.
import { indexOf } from '../safety/indexing';
import type { StartOrder } from '../safety/start-order';
import type { TypeContext } from '../safety/types';
import { indentOf, type IndexedFile, textOf } from '../source/indexed-file';
import { contains, isWrapper, type Node, T, unwrap } from '../syntax/nodes';
import { applyEdits } from '../text/edits';
import { type Constant, isSchema } from '../types/constant';
import { isFreezeCall } from '../values/calls';
import type { Reading } from '../values/reader';
import type { Carried } from './carried-comments';
import { innerFreezes } from './deep-freeze';
import { inFrontmatter, type Initializer } from './frontmatter';
import { placementIn } from './placement';
import { needsVar, styleOf } from './style';
import { annotations, inPureCall, mayBeShaken, PURE } from './tree-shaking';
import { constType, evidentType, inferredType, readonlyType, tableType, wrapped } from './type-text';

export interface Hoistable extends StartOrder {
  node: Node;
  reading: Reading;
  types: TypeContext;
  /** It is spread into another object, which Node 20 does three times as slowly from a frozen one. */
  isCopied: boolean;
  /** For a value that escapes: whether to freeze the literals inside it too. It then shares no constant that exists. */
  deep?: 'none' | 'objects' | 'all';
}

/** Two lines of code. */
const LONG_TYPE = 160;
const READS_TEXT = new Set([T.MemberExpression, T.BinaryExpression, T.TemplateLiteral]);

export function canFreeze(source: IndexedFile, { node, reading: { value }, types }: Hoistable): boolean {
  if (value.kind !== 'array' && value.kind !== 'object') return false;
  if (isFreezeCall(source, unwrap(node))) return false;
  if (!types.checked || types.declared) return true;
  if (types.satisfies) return value.kind === 'object';
  // A frozen array has a read-only type, and only a written type can be asserted back.
  if (value.kind === 'array' && (types.keepMutable || types.cast)) return false;
  // Left to infer, `Object.freeze` narrows the type of each property to its literal.
  return isWrapper(node) || Boolean(types.cast) || (!types.asserted && inferredType(value, '"') !== undefined);
}

/** A type that lists a long table's keys again would double the diff. Only a frozen table needs it. */
export function hasLongType(source: IndexedFile, target: Hoistable): boolean {
  const { node, reading, types, lazy } = target;
  if (lazy || types.declared || types.asserted || types.cast || isIndexed(node, reading.value)) return false;
  return (valueType(source, target)?.length ?? 0) > LONG_TYPE;
}

/** Undefined where the declaration needs a type that cannot be written. `comments` go right before the value. */
export function writeInitializer(
  source: IndexedFile,
  target: Hoistable,
  freeze: boolean,
  comments: string[],
): Initializer | undefined {
  const { node, reading, types, lazy } = target;
  const { value } = reading;
  const spelled = types.asserted || types.cast ? writtenType(source, target) : valueType(source, target);
  const type = types.declared ?? (!freeze && hasLongType(source, target) ? undefined : spelled);
  const hasIndexType =
    types.cast ?? (node.type === T.TSAsExpression && textOf(source, node.typeAnnotation) !== 'const');
  if (types.checked && !type && (lazy || (isIndexed(node, value) && !hasIndexType))) return undefined;

  const mayBeDropped = !lazy && mayBeShaken(source);
  // A schema is made of many calls, and one pure annotation around them all is easier to read.
  const marks = !mayBeDropped ? [] : isSchema(value) ? undefined : annotations(node);
  // TypeScript gives a template its text as a type, and a function's result only `string`.
  if (!marks && types.checked && node.type === T.TemplateLiteral && !READS_TEXT.has(node.parent.type)) return undefined;
  const { deep = 'none' } = target;
  const how = { arrays: deep === 'all', isChecked: types.checked, isPure: mayBeDropped && marks !== undefined };
  const freezes = deep === 'none' ? [] : innerFreezes(source, node, how);
  const substitutions = [...(reading.folds ?? []).map(({ substitution }) => substitution), ...(marks ?? []), ...freezes]
    .map(({ start, end, text }) => ({ start: start - node.range[0], end: end - node.range[0], text }))
    .sort((a, b) => a.start - b.start);
  let code = applyEdits(textOf(source, node), substitutions);
  if (!lazy) code = dedented(source, node, placementIn(target.home, source).indent, code);
  const finished = (whole: string): Initializer | undefined => {
    const inline = comments.filter((comment) => !mayBeDropped || !comment.includes('__PURE__'));
    const initializer = { type, code: [...inline, marks ? whole : inPureCall(whole)].join(' ') };
    if (target.home.kind !== 'frontmatter') return initializer;
    const flat = inFrontmatter(node, initializer);
    return flat && lazy ? { ...initializer, type: flat.type } : flat;
  };
  if (types.satisfies) code += ` satisfies ${types.satisfies}`;
  if (types.cast && !lazy) code = `/** @type {${types.cast}} */ (${code})`;
  if (!freeze) return finished(code);

  const written = types.declared ?? (lazy && types.checked ? type : undefined);
  // `Object.freeze` would otherwise infer its argument's type with no regard to the written one.
  if (written && !source.isTypeScript) code = `/** @type {${written}} */ (${code})`;
  code = `${mayBeDropped && marks ? PURE : ''}Object.freeze${written && source.isTypeScript ? `<${written}>` : ''}(${code})`;
  if (types.declared && value.kind === 'array')
    code = source.isTypeScript ? `${code} as ${written}` : `/** @type {${written}} */ (${code})`;
  return finished(code);
}

export function declare(
  source: IndexedFile,
  { node, home, lazy, isEarly }: Hoistable,
  name: string,
  { type, code }: Initializer,
  { above, trailing, below }: Carried,
): string {
  const { newline, indent, semicolon } = styleOf(source);
  const margin = placementIn(home, source).indent;
  const lineStart = newline + margin;
  const full = type && lazy ? `${type} | undefined` : type;
  const lines =
    full && home.kind === 'frontmatter'
      ? full
      : full && wrapped(full, source.isTypeScript ? lineStart : `${lineStart} * `, indent);
  const comments = above.map((comment) => comment.replaceAll(`\n${indentOf(source, node)}`, `\n${margin}`));
  if (full && !source.isTypeScript && !comments.some((comment) => /@type\b/.test(comment))) {
    const jsdoc = lines === full ? `/** @type {${full}} */` : `/**${lineStart} * @type {${lines}}${lineStart} */`;
    // A comment for the next line has to stay next to the declaration.
    const directive = comments.findIndex((comment) => /disable|ignore|@ts-/.test(comment));
    const at = directive < 0 ? comments.length : directive;
    const own = /^\/\*\*\s([^]*?)\s*\*\/$/.exec(comments[at - 1] ?? '');
    const start = own && (/^\s*\*/.test(own[1]!) ? own[0].replace(/\s*\*\/$/, '') : `/**${lineStart} * ${own[1]}`);
    if (start) comments[at - 1] = `${start}${lineStart} * @type {${lines}}${lineStart} */`;
    else comments.splice(at, 0, jsdoc);
  }
  const keyword = needsVar(source, home) || (lazy && isEarly) ? 'var' : lazy ? 'let' : 'const';
  const binding = full && source.isTypeScript ? `${name}: ${lines}` : name;
  const statement = `${home.kind === 'frontmatter' ? 'export ' : ''}${keyword} ${binding}${lazy ? '' : ` = ${code}`}`;
  return [...comments, [statement + semicolon, ...trailing].join(' '), ...below].join(lineStart);
}

export function isIndexed({ parent }: Node, value: Constant): boolean {
  return (
    value.kind === 'object' &&
    parent?.type === T.MemberExpression &&
    parent.computed &&
    parent.property.type !== T.Literal
  );
}

function valueType(source: IndexedFile, { node, reading, types, lazy }: Hoistable): string | undefined {
  const { value } = reading;
  const { quote } = styleOf(source);
  if (!('items' in value)) return lazy && types.checked ? evidentType(source, node, value) : undefined;
  if ((value.kind === 'object' && !types.checked) || isFreezeCall(source, node)) return undefined;
  const type =
    value.kind === 'object' && isIndexed(node, value)
      ? tableType(value, quote, indexOf(source, node, value))
      : inferredType(value, quote);
  return type && (types.keepMutable ? type : readonlyType(type, value));
}

/** A value whose type is not evident needs a type annotation only if it is built lazily. */
function writtenType(source: IndexedFile, { node, reading, types, lazy }: Hoistable): string | undefined {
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
export function dedented(source: IndexedFile, node: Node, indent = '', code = textOf(source, node)): string {
  // White space after a line break inside a template or a continued string is part of the value.
  const keepsSpace =
    /\\[\r\n]/.test(code) || (code.includes('`') && source.multilineTemplates.some((part) => contains(node, part)));
  if (node.loc.start.line === node.loc.end.line || keepsSpace) return code;
  return code.replaceAll(`\n${indentOf(source, node)}`, `\n${indent}`);
}
