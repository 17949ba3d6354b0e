import type { Constant, Container } from '../constant';
import type { Source } from '../source';
import { calleeName, functionName, isFunction, memberName, type Node, T, unwrap } from '../syntax';

const SUFFIXES = { array: 'LIST', object: 'TABLE', set: 'SET', map: 'MAP', regex: 'PATTERN' };
const CHARACTER_CLASSES: [RegExp, string][] = [
  [/^\^?\\s[+*]?\$?$/, 'whitespace'],
  [/^\^?(\\d|\[0-9\])[+*]?\$?$/, 'digits'],
  [/^\^?\\w[+*]?\$?$/, 'word'],
  [/^(\\r\??)?\\n$/, 'newline'],
];
const CHARACTERS = new Map(
  Object.entries({
    '&': 'ampersand',
    '<': 'less than',
    '>': 'greater than',
    '"': 'double quote',
    "'": 'quote',
    '/': 'slash',
    '\\': 'backslash',
    '.': 'dot',
    ',': 'comma',
    ':': 'colon',
    '-': 'dash',
    _: 'underscore',
    ' ': 'space',
    '|': 'pipe',
    '*': 'star',
  }),
);

/** Returns a source of names that are used nowhere in the file, in any scope, and that it has not given before. */
export function nameSource(source: Source): (node: Node, value: Container) => string {
  const given = new Set<string>();
  const lastNumber = new Map<string, number>();
  const isFree = (name: string): boolean => !source.names.has(name) && !given.has(name) && !RESERVED.has(name);
  return (node, value) => {
    const suffix = SUFFIXES[value.kind];
    const own = constantCase(variableName(node));
    const stem = own.length > 2 ? own : constantCase(describe(node, value)) || 'CONSTANT';
    const full = stem.endsWith(suffix) ? stem : `${stem}_${suffix}`;
    let name = stem === own && isFree(own) ? own : full;
    while (!isFree(name)) {
      lastNumber.set(full, (lastNumber.get(full) ?? 1) + 1);
      name = `${full}_${lastNumber.get(full)}`;
    }
    given.add(name);
    return name;
  };
}

/** Globals that a constant should not hide from code written later. */
const RESERVED = new Set(['JSON', 'URL', 'CSS']);

function variableName({ parent }: Node): string {
  return parent?.type === T.VariableDeclarator && parent.id.type === T.Identifier ? parent.id.name : '';
}

function describe(node: Node, value: Container): string {
  const parent = node.parent!;
  if (parent.type === T.ForOfStatement && parent.left.type === T.VariableDeclaration) {
    const item = nameOf(parent.left.declarations[0].id);
    if (item) return item;
  }
  if (value.kind === 'regex') return patternWords(value.pattern) || subject(node) || enclosingName(node);
  return subject(node) || contentWords(value) || enclosingName(node);
}

/** What the constant is asked about: `method` in `[…].includes(request.method)` and in `{…}[method]`. */
function subject({ parent }: Node): string {
  if (parent?.type === T.CallExpression && parent.callee.type === T.MemberExpression) {
    return /^(replace|match|split|search)/.test(calleeName(parent) ?? '') ? nameOf(parent.callee.object) : '';
  }
  if (parent?.type !== T.MemberExpression) return '';
  if (parent.computed) return nameOf(parent.property);
  const call = parent.parent;
  const asks = call.type === T.CallExpression && /^(includes|indexOf|has|get|test|exec)$/.test(calleeName(call) ?? '');
  return asks && call.arguments[0] ? nameOf(call.arguments[0]) : '';
}

function nameOf(expression: Node): string {
  const node = unwrap(expression);
  const name = node.type === T.Identifier ? node.name : (memberName(node) ?? '');
  return name.length > 2 ? name : '';
}

function patternWords(pattern: string): string {
  const character = CHARACTERS.get(/^\\?(.)\+?$/.exec(pattern)?.[1] ?? '');
  if (character) return character;
  const known = CHARACTER_CLASSES.find(([shape]) => shape.test(pattern));
  const words = pattern
    .replace(/\\[pPu]\{[^}]*\}|\\[ux][\da-f]+|\\./gi, ' ')
    .replace(/\[[^\]]*\]/g, ' ')
    .match(/[a-z]{3,}/gi);
  return known?.[1] ?? words?.slice(0, 2).join(' ') ?? '';
}

function contentWords(value: Exclude<Container, { kind: 'regex' }>): string {
  const labels: (Constant | string)[] = 'keys' in value ? value.keys : value.items;
  const words = labels.slice(0, 2).map((label) => {
    if (typeof label === 'string') return label;
    return label.kind === 'primitive' && label.type === 'string' ? label.text : '';
  });
  return words.every((word) => /^[a-z][\w-]{1,15}$/i.test(word)) ? words.join(' ') : '';
}

function enclosingName(node: Node): string {
  for (let around = node.parent; around; around = around.parent) {
    const name = isFunction(around) ? functionName(around) : undefined;
    if (name && name.length > 2) return name;
  }
  return '';
}

function constantCase(words: string): string {
  const parts = words.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2').match(/[\p{L}\d]+/gu) ?? [];
  return parts
    .join('_')
    .replace(/^[\d_]+/, '')
    .toUpperCase();
}
