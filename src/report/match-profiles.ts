// Finds the same line in two runs, after code has moved or the project has been checked out elsewhere.
import { linesOf } from './lines';
import { aliasPath } from './paths';
import type { Profile, ProfileFile, Site } from './profile';

export interface LineFigures {
  file: string;
  line: number;
  count: number;
  bytes: number;
  /** Where there are any. */
  externalBytes?: number;
}

/** A line of either run, with its twin in the other if it has one. */
export interface LinePair {
  before: LineFigures | undefined;
  after: LineFigures | undefined;
  /** The heaviest site on it, in the run in which it has more bytes. */
  site: Site;
  function: string;
}

export function matchLines(base: Profile, next: Profile): LinePair[] {
  return matchFiles(base, next).flatMap(([before, after]) =>
    matchInFile({ profile: base, file: before }, { profile: next, file: after }),
  );
}

type FilePair = [ProfileFile | undefined, ProfileFile | undefined];

function matchFiles(base: Profile, next: Profile): FilePair[] {
  const tail =
    (parts: number) =>
    (file: ProfileFile): string =>
      `${file.package}:${file.path.split(/[\\/]/).slice(-parts).join('/')}`;
  return pairUp(base.files, next.files, [
    [(file) => aliasPath(base.run.cwd, file.path), (file) => aliasPath(next.run.cwd, file.path)],
    // The runs may have started in different folders of their projects.
    ...[4, 3, 2, 1].map((parts): Keys<ProfileFile> => [tail(parts), tail(parts)]),
    // Renamed.
    [(file) => file.hash ?? 'base', (file) => file.hash ?? 'next'],
  ]);
}

interface Side {
  profile: Profile;
  file: ProfileFile | undefined;
}

function matchInFile(base: Side, next: Side): LinePair[] {
  const [before, after] = [linesIn(base), linesIn(next)];
  const keys: ((line: Line) => string)[] = [
    ({ name, counted }) => (counted === '' ? '' : `${name}\n${counted}`),
    ({ counted }) => counted,
    ({ name, site }) => `${name}\n${site.text}`,
    ({ name, site }) => `${name}\n${site.kind}\n${site.class}`,
  ];
  const isSameText = base.file?.hash !== null && base.file?.hash === next.file?.hash;
  const chosen = isSameText ? [({ figures }: Line): string => String(figures.line)] : keys;
  return pairUp(
    before,
    after,
    chosen.map((key) => [key, key]),
  ).flatMap(([old, now]) => {
    const shown = now && (!old || now.figures.bytes > 0) ? now : old;
    if (!shown) return [];
    // A line that shrank is named after the expression that had the bytes.
    const { site } = old && old.figures.bytes > shown.figures.bytes ? old : shown;
    return { before: old?.figures, after: now?.figures, site, function: shown.name };
  });
}

interface Line {
  figures: LineFigures;
  site: Site;
  name: string;
  /** The texts of its counted sites, which are there in every run, sampled or not. */
  counted: string;
}

function linesIn({ profile, file }: Side): Line[] {
  return linesOf(file?.sites ?? []).map(({ line, count, bytes, externalBytes, sites, heaviest }) => {
    const inOrder = sites.toSorted((a, b) => a.column - b.column || a.text.length - b.text.length);
    return {
      figures: { file: file?.path ?? '', line, count, bytes, ...(externalBytes && { externalBytes }) },
      site: sites.find((site) => (site.externalBytes ?? 0) > bytes) ?? heaviest,
      name: profile.functions[inOrder[0]!.function]?.name ?? '',
      counted: inOrder.map((site) => (site.count > 0 ? `${site.text}\n` : '')).join(''),
    };
  });
}

type Keys<Item> = [(item: Item) => string, (item: Item) => string];

/** Pairs items with equal keys in their order, trying each kind of key on what is left. An empty key matches nothing. */
function pairUp<Item>(first: Item[], second: Item[], rounds: Keys<Item>[]): [Item | undefined, Item | undefined][] {
  const pairs: [Item | undefined, Item | undefined][] = [];
  const [left, right] = [new Set(first), new Set(second)];
  for (const [leftKey, rightKey] of rounds) {
    const waiting = new Map<string, Item[]>();
    for (const item of [...left].reverse()) {
      const key = leftKey(item);
      if (key !== '') (waiting.get(key) ?? waiting.set(key, []).get(key))?.push(item);
    }
    for (const item of right) {
      const twin = waiting.get(rightKey(item))?.pop();
      if (twin === undefined) continue;
      pairs.push([twin, item]);
      left.delete(twin);
      right.delete(item);
    }
  }
  for (const item of left) pairs.push([item, undefined]);
  for (const item of right) pairs.push([undefined, item]);
  return pairs;
}
