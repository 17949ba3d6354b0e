// Says what a regex matches: `trailing slashes` for /\/+$/. A pattern too long for that gets only the words that it has.
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { characterName, groupName } from './characters';
import { numberWord, plural, wordsOf } from './words';

export interface Description {
  /** A complete description of the value, if a few words are enough. */
  whole?: string;
  /** It is one class of characters, which is too long to list. */
  isClass?: 'listed' | 'negated';
  /** Words from its contents, in order. */
  parts: string[];
}

/** A longer description is harder to read than the pattern. */
const MOST_TERMS = 3;
const MOST_WORDS = 5;
const PARSER = new RegExpParser();
const SETS = { digit: 'digit', space: 'whitespace', word: 'word char' };
const RANGES: [ranges: RegExp, name: string][] = [
  [/^09$/, 'digit'],
  [/^19$/, 'nonzero digit'],
  [/^07$/, 'octal digit'],
  [/^az$/, 'lowercase letter'],
  [/^AZ$/, 'uppercase letter'],
  [/^AZaz$/, 'letter'],
  [/^09(AFaf|AF|af)$/, 'hex digit'],
  [/^09(AZaz|AZ|az)$/, 'alphanumeric'],
  // eslint-disable-next-line no-control-regex
  [/^[\0\x01]\x7f$/, 'ascii'],
  [/^ ~$/, 'printable ascii'],
  // eslint-disable-next-line no-control-regex
  [/^\0\x1f(\x7f\x9f)?$/, 'control char'],
  [/^\u0300\u036f$/, 'combining mark'],
  [/^\ud800\udbff$/, 'high surrogate'],
  [/^\udc00\udfff$/, 'low surrogate'],
];

const IDIOMS: [shape: RegExp, name: string][] = [
  [/^\\(x1b|u001b)\\\[/i, 'ansi escape'],
  [/^(\\B|\(\\d\))\(\?=\((\?:)?\\d\{3\}\)\+/, 'thousands'],
];

export function describePattern(pattern: string, flags: string): Description {
  const parts: string[] = [];
  const ignoresCase = flags.includes('i');

  function choice(alternatives: AST.Alternative[]): string | undefined {
    const all = alternatives.map(({ elements }) => sequence(elements));
    if (all.includes(undefined)) return undefined;
    const [first, second, ...more] = all as string[];
    if (!second) return first;
    if (all.every((name) => /^(newline|carriage return|crlf)$/.test(name!))) return 'line break';
    if (more.length === 0 && first!.replace('leading ', 'trailing ') === second)
      return first!.replace('leading', 'outer');
    return all.join(' or ');
  }

  function sequence(elements: AST.Element[]): string | undefined {
    const terms: (string | undefined)[] = [];
    const rest = elements.filter(({ raw }) => !/^(\^|\$|\\b)$/.test(raw));
    for (let i = 0; i < rest.length;) {
      let text = '';
      for (let next = rest[i]; next?.type === 'Character'; next = rest[++i]) text += String.fromCodePoint(next.value);
      // Optional white space is padding, and an optional letter is a plural or the like.
      if (text) terms.push(...textWords(text).map(noted));
      else if (/^(\\s[*?]|\\r\?|[a-z]\?| [*?])$/.test(rest[i++]!.raw) && rest.length > 1) continue;
      else terms.push(term(rest[i - 1]!));
    }
    if (terms.length === 0 || terms.length > MOST_TERMS || terms.includes(undefined)) return undefined;
    const [starts, ends] = [elements[0]!.raw === '^', elements.at(-1)!.raw === '$'];
    if (starts && ends) return `${terms.join(' ')} only`;
    return `${starts ? 'leading ' : ends ? 'trailing ' : ''}${terms.join(' ')}`;
  }

  function term(element: AST.Element): string | undefined {
    switch (element.type) {
      case 'Character':
        return noted(characterName(String.fromCodePoint(element.value)));
      case 'CharacterSet':
        return noted(setName(element));
      case 'CharacterClass':
        return noted(className(element, ignoresCase));
      case 'Group':
      case 'CapturingGroup':
        if (element.type === 'CapturingGroup') noted(wordsOf(element.name ?? ''));
        return choice(element.alternatives);
      case 'Quantifier': {
        const { min, max } = element;
        const name = term(element.element);
        if (!name || max === 1) return name && (min === 0 ? `optional ${name}` : name);
        return (min === max ? `${numberWord(min)} ` : '') + name.replace(/.+?(?= or |$)/g, plural);
      }
      default:
        return undefined;
    }
  }

  function noted<Name extends string | undefined>(name: Name): Name {
    if (name && !parts.includes(name)) parts.push(name);
    return name;
  }

  const idiom = IDIOMS.find(([shape]) => shape.test(pattern))?.[1];
  if (idiom) return { whole: idiom, parts };
  const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  const whole = choice(PARSER.parsePattern(pattern, 0, pattern.length, modes).alternatives);
  const [, negation] = /^\[(\^?)(?:\\.|[^\]\\])*\]\+?$/.exec(pattern) ?? [];
  const isClass = negation === undefined ? undefined : negation ? 'negated' : 'listed';
  return { whole: whole && whole.split(' ').length <= MOST_WORDS ? whole : undefined, isClass, parts };
}

/** Words stay words, and other characters get their names. */
export function textWords(text: string): string[] {
  if (text === '\r\n') return ['crlf'];
  const pieces = text.match(/[a-z\d]{2,}(?: [a-z\d]{2,})*|([^])\1*/giu) ?? [];
  return pieces.map((piece) => {
    if (/^[a-z\d]{2}/i.test(piece)) return wordsOf(piece);
    const [character, ...others] = piece;
    const name = characterName(character!);
    return others.length === 0 ? name : others.length === 1 ? `double ${name}` : plural(name);
  });
}

function setName(set: AST.CharacterSet): string | undefined {
  if (set.kind === 'any') return undefined;
  const name = set.kind === 'property' ? `unicode ${wordsOf(set.value ?? set.key)}` : SETS[set.kind];
  return set.negate ? `non ${name}` : name;
}

function className({ elements, negate }: AST.CharacterClass, ignoresCase: boolean): string | undefined {
  const [characters, ranges, others]: [string[], string[], (string | undefined)[]] = [[], [], []];
  for (const element of elements) {
    if (element.type === 'Character') characters.push(String.fromCodePoint(element.value));
    else if (element.type === 'CharacterClassRange')
      ranges.push(String.fromCodePoint(element.min.value, element.max.value));
    else if (element.raw === '\\d') ranges.push('09');
    else others.push(element.type === 'CharacterSet' ? setName(element) : undefined);
  }
  const range = RANGES.find(([shape]) => shape.test(ranges.sort().join('')))?.[1];
  if (ranges.length > 0) others.unshift(ignoresCase ? range?.replace(/^\w+case /, '') : range);
  const group = groupName(characters);
  const names = [...others, ...(group ? [group] : characters.map(characterName))];
  if (names.length === 0 || names.length > 2 || names.includes(undefined)) return undefined;
  return (negate ? 'non ' : '') + names.join(' or ');
}
