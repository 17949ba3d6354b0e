// Names are built as lower-case words with spaces between them, and converted to an identifier at the end.
import pluralize from 'pluralize';

/** These say what kind of thing a variable holds, or nothing at all. */
const VAGUE = new Set(
  (
    'a an arg args arr array chunk content cur current data dict el elem element entry input inputs it item items key ' +
    'keys list lookup map mapping match matched matches matcher new next obj object ok out output part parts pattern ' +
    'raw re reg regex regexp res result results ret rx self set source src str string table temp test text the this tmp ' +
    'txt val value values exp expr parsed found valid check constructor default exports fn func cb callback run main ' +
    'create init setup'
  ).split(' '),
);
const UNCOUNTED = /^(whitespace|ascii|nbsp|bom|crlf|than|equals|percent)$/;
const NUMBERS = 'zero one two three four five six seven eight nine'.split(' ');

export function wordsOf(name: string): string {
  const parted = name.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2').replace(/(\p{Lu}{2,})(\p{Lu}\p{Ll}{2})/gu, '$1 $2');
  return (parted.match(/[\p{L}\d]+/gu) ?? []).join(' ').toLowerCase();
}

/** The words of a descriptive name, without a trailing number. Empty for a vague name. */
export function telling(name: string | undefined): string {
  const words = wordsOf(name ?? '').replace(/(?<=[a-z]{3}) ?\d$/, '');
  return words.split(' ').some((word) => word.length > 2 && !VAGUE.has(word)) ? words : '';
}

export function plural(words: string): string {
  return words.replace(/\p{L}{2,}$/u, (word) => (UNCOUNTED.test(word) ? word : pluralize(word)));
}

export function numberWord(value: number): string {
  return NUMBERS[value] ?? String(value);
}

/** The parts in order, with no word twice. Nothing where one of them is missing. */
export function phrase(...parts: (string | undefined | false)[]): string {
  if (!parts.every(Boolean)) return '';
  const seen = new Set<string>();
  const said = (parts as string[]).toReversed().map((part) => {
    const words = part.split(' ').filter((word) => !seen.has(stemOf(word)));
    for (const word of words) seen.add(stemOf(word));
    return words;
  });
  return said.reverse().flat().join(' ');
}

/** Enough to tell that `words` repeats `word`. The library's rules for a singular are slow. */
function stemOf(word: string): string {
  return word.replace(/(?<=...)(ies|es|s|e|y)$/, '');
}

export function constantCase(words: string): string {
  return words.replaceAll(' ', '_').toUpperCase();
}

export function camelCase(words: string): string {
  return words.replace(/ (.)/gu, (_, letter: string) => letter.toUpperCase());
}
