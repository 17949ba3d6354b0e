import { numberWord } from './words';

const NAMES = new Map(
  Object.entries({
    '\0': 'null char',
    '\t': 'tab',
    '\n': 'newline',
    '\f': 'form feed',
    '\r': 'carriage return',
    '\x1b': 'escape char',
    ' ': 'space',
    '!': 'exclamation mark',
    '"': 'double quote',
    '#': 'hash',
    $: 'dollar',
    '%': 'percent',
    '&': 'ampersand',
    "'": 'single quote',
    '(': 'open paren',
    ')': 'close paren',
    '*': 'star',
    '+': 'plus',
    ',': 'comma',
    '-': 'dash',
    '.': 'dot',
    '/': 'slash',
    ':': 'colon',
    ';': 'semicolon',
    '<': 'less than',
    '=': 'equals',
    '>': 'greater than',
    '?': 'question mark',
    '@': 'at sign',
    '[': 'open bracket',
    '\\': 'backslash',
    ']': 'close bracket',
    '^': 'caret',
    _: 'underscore',
    '`': 'backtick',
    '{': 'open brace',
    '|': 'pipe',
    '}': 'close brace',
    '~': 'tilde',
    '\xa0': 'nbsp',
    '\u200B': 'zero width space',
    '\u200E': 'left to right mark',
    '\u2026': 'ellipsis',
    '\u2028': 'line separator',
    '\u2029': 'paragraph separator',
    '\uFEFF': 'bom',
  }),
);

/** Sets of characters that have a name of their own. */
const GROUPS: [characters: RegExp, name: string][] = [
  [/^\n\r$/, 'line break'],
  [/^\t $/, 'blank'],
  [/^\t\n\f?\r? $/, 'whitespace'],
  [/^"'`?$/, 'quote'],
  [/^\(\)$/, 'paren'],
  [/^\[\]$/, 'bracket'],
  [/^\{\}$/, 'brace'],
  [/^<>$/, 'angle bracket'],
  [/^\/\\$/, 'path separator'],
  [/^\+-$/, 'sign'],
  [/^"?&'?\/?<>`?$/, 'html special char'],
  [/^.{0,3}\$.?\(\)\*\+.{0,2}\..{0,5}\?\[\\\]\^\{\|\}$/s, 'regex special char'],
  [/^aeiou$|^AEIOUaeiou$/, 'vowel'],
];

export function characterName(character: string): string {
  if (/^\d$/.test(character)) return numberWord(Number(character));
  if (/^[a-z]$/i.test(character)) return character.toLowerCase();
  return NAMES.get(character) ?? `u${character.codePointAt(0)!.toString(16).padStart(4, '0')}`;
}

export function groupName(characters: string[]): string | undefined {
  const sorted = [...new Set(characters)].sort().join('');
  return GROUPS.find(([shape]) => shape.test(sorted))?.[1];
}
