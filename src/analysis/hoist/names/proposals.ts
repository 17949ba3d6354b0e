// Names for a value, the best first. One that rests on a guess about the code's meaning is not proposed.
import { type Constant, isSchema } from '../../types/constant';
import type { Use } from './by-use';
import type { Description } from './patterns';
import { phrase, plural, wordsOf } from './words';

const NOUNS = { array: 'list', object: 'table', set: 'set', map: 'map', primitive: 'text', opaque: 'text' };
const SAYS_PATTERN = /(^| )(re|rx|exp|regex|regexp|reg exp|pattern|matcher)( |$)/;

/** A longer name comes after all the shorter ones, and so does one that would start with a digit. */
export const LONG = 36;

export interface Proposal {
  words: string;
  /** It would mislead at another use of the same value. */
  isOfUse: boolean;
}

export interface Subject {
  value: Constant;
  description: Description;
  use: Use;
  /** The file's word for a regex. */
  patternWord: string;
}

export function nounOf({ value, patternWord, use }: Subject): string {
  if (value.kind === 'instance') return wordsOf(value.name.replace('Intl.', ''));
  if (value.kind === 'object' && !/ (by|table)\b/.test(use.role))
    return hasOnlyFlags(value) ? 'flags' : use.isPassed ? 'fields' : 'table';
  return value.kind === 'regex' ? patternWord : NOUNS[value.kind];
}

export function proposalsFor(subject: Subject): Proposal[] {
  const isLong = ({ words }: Proposal): number =>
    Number((words.length > LONG && words !== subject.use.own) || /^\d/.test(words));
  return inOrder(subject).sort((a, b) => isLong(a) - isLong(b));
}

function inOrder(subject: Subject): Proposal[] {
  const { value, description, use } = subject;
  const { own, member, role, purpose } = use;
  const noun = nounOf(subject);
  const ofUse = (words: string): Proposal => ({ words, isOfUse: true });
  const ofValue = (words: string): Proposal => ({ words, isOfUse: false });
  if ('items' in value && value.items.length === 0) {
    const kind = value.kind === 'object' ? 'object' : noun;
    return [ofValue(`empty ${kind}`), ofUse(phrase('empty', own || purpose, kind)), ofValue(`shared empty ${kind}`)];
  }
  // `{ empty: true }` is not an empty table, so flags are named by their keys and values.
  const whole = noun === 'flags' ? flagWords(value) : description.whole;
  const start = description.parts.slice(0, 2).join(' ');
  const [word] = description.parts.filter((part) => /^(?!null|true|false|undefined)\p{L}{3}/u.test(part));
  const last = [
    // The first keys of a long table say little of the others.
    ofUse(phrase(value.kind === 'object' && purpose, noun)),
    ofUse(phrase(purpose, word && start, noun)),
    ofUse(phrase(purpose, word, noun)),
    ofValue(phrase(word && start, noun)),
    ofUse(phrase(purpose, noun)),
    ofValue(phrase(start, noun)),
    ofValue(phrase(word, noun)),
  ];
  if (value.kind === 'regex') {
    const isWholeMatch = /^\^.*\$$/.test(value.pattern);
    // In a predicate, the pattern may just as well match the negative case.
    const doing = /\b(is|has|can|should|valid)\b/.test(purpose) ? '' : purpose;
    return [
      ofUse(SAYS_PATTERN.test(own) ? own : phrase(own, noun)),
      ofUse(phrase(member, noun)),
      ofValue(phrase(whole, noun)),
      ofUse(phrase(role.replace(/ ?pattern$/, ''), noun)),
      ofUse(phrase(description.isClass === 'negated' && 'non', use.subject, 'char', noun)),
      ofUse(phrase(description.isClass === 'listed' && (use.subject || doing), 'special char', noun)),
      ofUse(phrase(use.isOnlyPattern && doing, noun)),
      ofUse(phrase((isWholeMatch || use.isParsed) && use.subject, noun)),
      ...last,
      ofValue(noun),
    ];
  }
  if (isSchema(value)) {
    const fields = value.options[0]?.kind === 'object' ? value.options[0].keys.slice(0, 2).map(wordsOf).join(' ') : '';
    const named = [own, use.subject, purpose].map((words) =>
      ofUse(phrase(words.replace(/^(schema|validate)$/, ''), noun)),
    );
    return [...named, ofValue(phrase(fields, noun)), ofValue(noun)];
  }
  if (value.kind === 'instance') {
    const short = /^(currency|percent|unit)$/.test(whole ?? '') ? 'format' : noun;
    const hasSettings = value.options.length > 0;
    return [ofValue(phrase(whole, short)), ofUse(phrase(hasSettings && purpose, noun)), ofValue(noun), ...last];
  }
  const isList = value.kind === 'array' || value.kind === 'set';
  const members = isList ? plural(use.subject) : '';
  return [
    ofUse(own),
    ofUse(phrase(purpose, own)),
    ofUse(phrase(own, noun)),
    ofUse(isList ? plural(member) : ''),
    ofUse(role),
    ofValue(value.kind === 'array' && / (keys|values|entries)$/.test(whole ?? '') ? whole! : ''),
    ofUse(phrase(whole, members)),
    ofValue(phrase(whole, noun)),
    ofUse(phrase(purpose, members)),
    ofUse(members),
    ...last,
    ofValue(`constant ${noun}`),
  ];
}

function hasOnlyFlags(value: Constant): boolean {
  return value.kind === 'object' && value.items.every((item) => item.kind === 'primitive' && item.type === 'boolean');
}

function flagWords(value: Constant): string | undefined {
  if (value.kind !== 'object' || value.keys.length > 2) return undefined;
  const isOn = (i: number): boolean => (value.items[i] as { text: string }).text === 'true';
  return value.keys.map((key, i) => `${wordsOf(key)} ${isOn(i) ? 'on' : 'off'}`).join(' ');
}
