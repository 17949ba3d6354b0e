// Gives each value a name that is used nowhere in the file, in any scope. Names never differ only by a number.
import { addTo } from '../../collections';
import { type IndexedFile, textOf } from '../../source/indexed-file';
import { oncePerFile } from '../../source/memo';
import { type Node, unwrap, withWrappers } from '../../syntax/nodes';
import { normalizeExpression } from '../../text/normalize';
import type { Reading } from '../../values/reader';
import { useOf } from './by-use';
import { describeValue } from './by-value';
import { LONG, nounOf, proposalsFor, type Subject } from './proposals';
import { camelCase, constantCase, phrase, wordsOf } from './words';

export interface Wanted {
  node: Node;
  reading: Reading;
  /** A variable is in camel case. A local one serves this use alone. */
  kind: 'constant' | 'variable' | 'local';
  /** It will be a global, so it includes the file's name to avoid clashes with other scripts. */
  isGlobal?: boolean;
}

/** Globals that a constant should not hide from code written later. */
const RESERVED = /^(JSON|URL|CSS|GPU|HID|USB)$/;
/** A longer literal is not searched for copies. */
const MAX_COMPARED = 400;
/** This many copies show whether a name fits them all. */
const MOST_COPIES = 20;

/** Each gives undefined where every name that fits is taken. */
export interface Namer {
  ofValue: (wanted: Wanted) => string | undefined;
  fromWords: (wishes: Iterable<string>, kind: Wanted['kind'], isGlobal?: boolean) => string | undefined;
}

export function createNamer(source: IndexedFile, longest = Infinity): Namer {
  const given = new Set<string>();
  /** The words in the values that have asked for each name. */
  const rivals = new Map<string, Set<string>>();
  const ownWord = [...source.names].join(' ').match(/(?<=[A-Z]_)(RE|REGEXP?)\b/)?.[0];
  const patternWord = wordsOf(ownWord ?? (longest < LONG ? 're' : 'pattern'));

  const fromWords: Namer['fromWords'] = (wishes, kind, isGlobal) => {
    const spell = (words: string): string => {
      const all = phrase(...(isGlobal ? [scriptName(source.fileName)] : []), words).replace(/^(?=\d)/, 'n');
      return kind === 'constant' ? constantCase(all) : camelCase(all);
    };
    const isFree = (name: string): boolean =>
      !source.names.has(name) &&
      !given.has(name) &&
      name.length <= longest &&
      !RESERVED.test(name) &&
      (kind === 'constant' || /[A-Z]/.test(name));
    for (const words of wishes) {
      const name = spell(words);
      if (words && isFree(name)) return (given.add(name), name);
    }
    return undefined;
  };

  const ofValue: Namer['ofValue'] = ({ node, reading, kind, isGlobal }) => {
    const subject: Subject = {
      value: reading.value,
      description: describeValue(node, reading),
      use: useOf(source, node),
      patternWord,
    };
    const fitting = kind === 'local' ? wordsFor(subject) : wordsForAll(source, node, subject);
    const seen = rivals.get(fitting[0]!) ?? new Set();
    rivals.set(fitting[0]!, seen);
    const marks = marksOf(source, node, subject);
    const fresh = marks.filter((mark) => !seen.has(mark));
    for (const mark of marks) seen.add(mark);
    return fromWords(withMarks(fitting, nounOf(subject), [...new Set([...fresh, ...marks])]), kind, isGlobal);
  };
  return { ofValue, fromWords };
}

function wordsFor(subject: Subject): string[] {
  return proposalsFor(subject).flatMap(({ words }) => words || []);
}

/** Equal values share a constant, so its name must fit each place where the value is written. */
function wordsForAll(source: IndexedFile, node: Node, subject: Subject): string[] {
  const copies = (copiesByText(source).get(comparableText(source, node)) ?? []).filter((copy) => copy !== node);
  const others = copies.slice(0, MOST_COPIES).map((copy) => ({ ...subject, use: useOf(source, copy) }));
  const theirs = others.map((other) => new Set(wordsFor(other)));
  return proposalsFor(subject).flatMap(({ words, isOfUse }) =>
    words && (!isOfUse || theirs.every((fitting) => fitting.has(words))) ? [words] : [],
  );
}

const copiesByText = oncePerFile((source: IndexedFile): Map<string, Node[]> => {
  const copies = new Map<string, Node[]>();
  for (const { node, owner, inLoop } of source.candidates) {
    const mayMove = (inLoop || owner !== source.program) && node.range[1] - node.range[0] <= MAX_COMPARED;
    if (mayMove) addTo(copies, comparableText(source, node), withWrappers(node));
  }
  return copies;
});

function comparableText(source: IndexedFile, node: Node): string {
  const text = textOf(source, unwrap(node));
  return text.startsWith('/') ? text : normalizeExpression(text);
}

/** Words that may tell this value from another that has taken its name. */
function marksOf(source: IndexedFile, node: Node, { value, description, use }: Subject): string[] {
  const flags = value.kind === 'regex' ? value.flags : '';
  const modes = Object.entries({ g: 'global', i: 'any case', m: 'multiline', u: 'unicode' });
  const written =
    textOf(source, node)
      .slice(0, 4000)
      .match(/(?<![\\\w])[\p{L}\d]+/gu) ?? [];
  const marks = [
    ...modes.flatMap(([flag, word]) => (flags.includes(flag) ? word : [])),
    ...description.parts,
    use.purpose,
    use.subject,
    ...written.map(wordsOf),
  ];
  return [...new Set(marks)].filter((mark) => mark && mark.length <= 30);
}

/** The plain names, followed by the first of them with more and more distinguishing words added. */
function* withMarks(names: string[], noun: string, marks: string[]): Generator<string> {
  const [best] = names as [string];
  const stem = best.endsWith(noun) ? best.slice(0, -noun.length).trim() : best;
  const marked = (words: string): string => `${stem} ${words} ${noun}`.trim();
  const unsaid = marks.filter((mark) => !` ${stem} `.includes(` ${mark} `));
  yield best;
  if (/^(global|any case|multiline|unicode)$/.test(unsaid[0] ?? '')) yield marked(unsaid[0]!);
  yield* names.filter((name) => name.includes(' ') && name !== noun && name !== `constant ${noun}`);
  for (const mark of unsaid) yield marked(mark);
  for (let count = 2; count <= Math.min(unsaid.length, 6); count++) yield marked(unsaid.slice(0, count).join(' '));
  for (const name of names) yield `other ${name}`;
}

function scriptName(fileName: string): string {
  const [file, folder] = fileName.split(/[\\/]/).reverse();
  const stem = file!.replace(/(\.astro)?\.[^.]*$/, '');
  return wordsOf(/^(index|main)$/.test(stem) ? (folder ?? stem) : stem) || 'script';
}
