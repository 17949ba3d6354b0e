import type { Constant } from '../constant';
import type { Source } from '../source';
import { calleeName, functionName, isFunction, memberName, type Node, receiverOf, T, unwrap } from '../syntax';

const SUFFIXES = {
  array: 'LIST',
  object: 'TABLE',
  set: 'SET',
  map: 'MAP',
  regex: 'PATTERN',
  primitive: 'TEXT',
  opaque: 'TEXT',
};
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
    '=': 'equals',
    '#': 'hash',
    '+': 'plus',
    ';': 'semicolon',
    '0': 'zero',
  }),
);

/** Each name is used nowhere in the file, in any scope, and is given once. */
export interface Names {
  constant(node: Node, value: Constant): string;
  local(node: Node, value: Constant): string;
}

export function nameSource(source: Source): Names {
  const given = new Set<string>();
  const lastNumber = new Map<string, number>();
  const isFree = (name: string): boolean => !source.names.has(name) && !given.has(name) && !RESERVED.has(name);
  // Scripts may share one global scope, and there the file's name keeps their constants apart.
  const prefix = source.isScript ? constantCase(scriptName(source.fileName)) : '';
  const pick = (node: Node, value: Constant, spell: (name: string) => string, mayBeBare: boolean): string => {
    const suffix = value.kind === 'instance' ? constantCase(value.name.replace('Intl.', '')) : SUFFIXES[value.kind];
    const own = constantCase(variableName(node));
    const stem =
      own.length > 2 ? own : constantCase(describe(node, value)) || (value.kind === 'instance' ? '' : 'CONSTANT');
    const joined = !stem ? suffix : stem.endsWith(suffix) ? stem : `${stem}_${suffix}`;
    const full = value.kind === 'regex' && !isFree(spell(joined)) && !mayBeBare ? `${stem}_REGEX` : joined;
    let name = spell(mayBeBare && stem === own && own && isFree(spell(own)) ? own : full);
    while (!isFree(name)) {
      lastNumber.set(full, (lastNumber.get(full) ?? 1) + 1);
      name = spell(`${full}_${lastNumber.get(full)}`);
    }
    given.add(name);
    return name;
  };
  return {
    constant: (node, value) => pick(node, value, (name) => (prefix ? `${prefix}_${name}` : name), true),
    local: (node, value) => pick(node, value, camelCase, false),
  };
}

function scriptName(fileName: string): string {
  const [file, folder] = fileName.split(/[\\/]/).reverse();
  const stem = file!.replace(/\.[^.]*$/, '');
  return /^(index|main)$/.test(stem) ? (folder ?? stem) : stem;
}

function camelCase(name: string): string {
  return name.toLowerCase().replace(/_(.)/gu, (_, letter: string) => letter.toUpperCase());
}

/** Globals that a constant should not hide from code written later. */
const RESERVED = new Set(['JSON', 'URL', 'CSS']);

function variableName({ parent }: Node): string {
  return parent?.type === T.VariableDeclarator && parent.id.type === T.Identifier ? parent.id.name : '';
}

function describe(node: Node, value: Constant): string {
  const parent = node.parent!;
  if (value.kind === 'instance') return optionWords(value.options);
  if (value.kind === 'primitive') return textWords(value.text) || inputWords(node) || enclosingName(node);
  if (value.kind === 'opaque') return inputWords(node) || enclosingName(node);
  if (parent.type === T.ForOfStatement && parent.left.type === T.VariableDeclaration) {
    const item = nameOf(parent.left.declarations[0].id);
    if (item) return item;
  }
  if (value.kind === 'regex')
    return patternWords(value.pattern) || inputWords(node) || subject(node) || enclosingName(node);
  return inputWords(node) || subject(node) || contentWords(value) || enclosingName(node);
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

function textWords(text: string): string {
  const [character, ...others] = new Set(text.trim() || text);
  if (character && others.length === 0) return CHARACTERS.get(character) ?? '';
  return (
    text
      .match(/[a-z]{3,15}/gi)
      ?.slice(0, 2)
      .join(' ') ?? ''
  );
}

/** `currency` for `{ style: 'currency' }`, or else the locale. */
function optionWords([locale, options]: Constant[]): string {
  const style = options?.kind === 'object' ? options.items[options.keys.indexOf('style')] : undefined;
  const word = style ?? locale;
  return word?.kind === 'primitive' && word.type === 'string' ? word.text.slice(0, 20) : '';
}

/** The first variables that an expression is built from. */
function inputWords(expression: Node | null): string {
  const node = expression && unwrap(expression);
  switch (node?.type) {
    case T.Identifier:
      return nameOf(node);
    case T.MemberExpression:
      return nameOf(node) || inputWords(node.object);
    case T.SpreadElement:
      return inputWords(node.argument);
    case T.ArrayExpression:
      return node.elements.slice(0, 2).map(inputWords).join(' ').trim();
    case T.TemplateLiteral:
      return inputWords(node.expressions[0] ?? null);
    case T.BinaryExpression:
      return inputWords(node.left) || inputWords(node.right);
    case T.CallExpression:
    case T.NewExpression: {
      const receiver = receiverOf(node);
      const isStatic = receiver?.type === T.Identifier && /^(Object|Array|JSON)$/.test(receiver.name);
      return inputWords((isStatic ? undefined : receiver) ?? node.arguments[0] ?? null);
    }
    default:
      return '';
  }
}

function contentWords(value: Constant & { items: Constant[] }): string {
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
