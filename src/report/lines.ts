// The one place where sites are added up, for a line or for any other group of them.
import type { Site } from './profile';

export interface Figures {
  /** Times the allocating expressions were evaluated. */
  count: number;
  /** False where `count` is an upper bound, or may miss a process. */
  exact: boolean;
  /** Heap objects, hidden ones included. */
  objects: number;
  bytes: number;
  /** The contents of buffers and typed arrays, where those were measured. */
  externalBytes?: number;
  /** In a profile's rows of the user's code: what its calls into packages and Node allocated. Those have rows too. */
  calledBytes?: number;
  /** Still alive at the end, where that was recorded. */
  retainedBytes?: number;
  /** V8 removed every counted allocation here. */
  optimizedAway: boolean;
  /** False where most of the bytes are known only to be in the function that starts on `line`. */
  lineKnown: boolean;
}

export interface Line<Part extends Site = Site> extends Figures {
  line: number;
  /** The heaviest first. */
  sites: Part[];
  /** The expression that allocates most. Where it has several sites, this is its counted one. */
  heaviest: Part;
  /** The heaviest expression that has a count. That is the count to show: `new Set([1])` runs once, and has two sites. */
  counted: Part | undefined;
}

const OPTIONAL = ['externalBytes', 'calledBytes', 'retainedBytes'] as const;

export function addUp(parts: readonly ((Site & Pick<Figures, 'calledBytes'>) | Figures)[]): Figures {
  const sum: Figures = { count: 0, objects: 0, bytes: 0, exact: true, optimizedAway: false, lineKnown: true };
  const unplaced = { bytes: 0, calledBytes: 0 };
  for (const part of parts) {
    if (part.count > 0) sum.optimizedAway = part.optimizedAway && (sum.optimizedAway || sum.count === 0);
    sum.count += part.count;
    sum.objects += part.objects;
    sum.bytes += part.bytes;
    for (const name of OPTIONAL) if (part[name] !== undefined) sum[name] = (sum[name] ?? 0) + part[name];
    sum.exact &&= part.exact;
    if ('kind' in part ? part.kind !== 'unplaced' : part.lineKnown) continue;
    unplaced.bytes += part.bytes;
    unplaced.calledBytes += part.calledBytes ?? 0;
  }
  sum.lineKnown = sum.bytes > 0 ? unplaced.bytes <= sum.bytes / 2 : unplaced.calledBytes <= (sum.calledBytes ?? 0) / 2;
  return sum;
}

/** The sites of one file, in line order. */
export function linesOf<Part extends Site>(sites: readonly Part[]): Line<Part>[] {
  return groupsOf(sites, ({ line }) => line)
    .map(lineOf)
    .sort((a, b) => a.line - b.line);
}

function lineOf<Part extends Site>(own: Part[]): Line<Part> {
  const sites = own.toSorted((a, b) => b.bytes - a.bytes || b.count - a.count);
  const expressions = sites.length === 1 ? [sites] : groupsOf(sites, expressionOf);
  const leads = heaviestFirst(expressions).map((parts) => parts.find(({ count }) => count > 0) ?? parts[0]!);
  const [heaviest] = leads as [Part];
  return { line: heaviest.line, ...addUp(own), sites, heaviest, counted: leads.find(({ count }) => count > 0) };
}

export function expressionOf({ column, nameColumn, text }: Site): string {
  return `${column}:${nameColumn}:${text}`;
}

export function heaviestFirst<Part extends Site>(groups: Part[][]): Part[][] {
  return groups
    .map((parts) => ({ parts, bytes: parts.reduce((sum, { bytes }) => sum + bytes, 0) }))
    .sort((a, b) => b.bytes - a.bytes)
    .map(({ parts }) => parts);
}

/** In the order of their first appearance. */
export function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
