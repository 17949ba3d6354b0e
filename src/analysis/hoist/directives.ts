// Reads the comments that linters, TypeScript, formatters and coverage tools obey.
import { addTo } from '../collections';
import type { IndexedFile } from '../source/indexed-file';
import { oncePerFile } from '../source/memo';
import type { TSESTree } from '../syntax/nodes';

export interface Directive {
  comment: TSESTree.Comment;
  /** `lint` stands for TypeScript too. */
  tool: 'lint' | 'format' | 'coverage';
  /** An empty list means all rules. */
  rules: string[];
  /** Where `rules` stand in the comment's text. */
  list: [start: number, end: number];
  /** It counts the lines that it covers. */
  isCounted: boolean;
}

export interface Region extends Directive {
  /** The comment that ends it, where that names the same rules. */
  closing?: TSESTree.Comment;
  end: number;
}

interface Directives {
  byLine: Map<number, Directive[]>;
  regions: Region[];
}

/** The first group, where there is one, starts the list of rules. */
const FORMS: [form: RegExp, tool: Directive['tool'], reach: 'next' | 'same' | 'open' | 'close'][] = [
  [/^\s*(?:(?:es|ox)lint-disable-next-line|tslint:disable-next-line:?|deno-lint-ignore(?!-))()/d, 'lint', 'next'],
  [/^\s*(?:(?:es|ox)lint-disable-line|tslint:disable-line:?)()/d, 'lint', 'same'],
  [/^\s*(?:(?:es|ox)lint-disable(?!-)|tslint:disable(?!-):?|biome-ignore-start)()/d, 'lint', 'open'],
  [/^\s*(?:(?:es|ox)lint-enable|tslint:enable:?|biome-ignore-end)()/d, 'lint', 'close'],
  [/^\s*(?:(?:prettier|dprint|deno-fmt|oxfmt)-ignore(?!-)|biome-ignore format)/d, 'format', 'next'],
  [/^\s*biome-ignore(?!-)()/d, 'lint', 'next'],
  [/^[\s*/]*(?:@ts-(?:ignore|expect-error)|\$Flow(?:FixMe|ExpectedError))/d, 'lint', 'next'],
  [/^\s*(?:NOSONAR|jshint ignore:line)/d, 'lint', 'same'],
  [/^\s*(?:istanbul|c8|v8|node:coverage) ignore next/d, 'coverage', 'next'],
];
/** The most lines that a counting directive is assumed to cover. */
const MOST_COUNTED = 1000;

export const directivesOf = oncePerFile(({ program, text }: IndexedFile): Directives => {
  const found: Directives = { byLine: new Map(), regions: [] };
  for (const comment of program.comments ?? []) {
    const [form, tool, reach] = FORMS.find(([form]) => form.test(comment.value)) ?? [];
    if (!form || !tool) continue;
    const count = tool === 'coverage' ? Number(/next (\d+)/.exec(comment.value)?.[1] ?? 1) : 1;
    const directive: Directive = { comment, tool, isCounted: count > 1, ...rulesOf(comment, form) };
    const { start, end } = comment.loc;
    if (reach === 'open') found.regions.push({ ...directive, end: text.length });
    else if (reach === 'close') close(found.regions, directive);
    else if (reach === 'same') addTo(found.byLine, start.line, directive);
    else for (let n = 1; n <= Math.min(count, MOST_COUNTED); n++) addTo(found.byLine, end.line + n, directive);
  }
  return found;
});

function rulesOf({ value, range }: TSESTree.Comment, form: RegExp): Pick<Directive, 'rules' | 'list'> {
  const from = form.exec(value)!.indices![1]?.[0] ?? value.length;
  // A reason follows `--`, or for Biome a colon.
  const [, space, list] = /^(\s*)([^]*?)\s*(\s--|:|$)/.exec(value.slice(from).replace(/^\s+--/, ':'))!;
  const start = range[0] + 2 + from + space!.length;
  return { rules: list!.match(/[^\s,]+/g) ?? [], list: [start, start + list!.length] };
}

function close(regions: Region[], { comment, rules }: Directive): void {
  for (const region of regions) {
    const endsAll =
      rules.length === 0 || (region.rules.length > 0 && region.rules.every((rule) => rules.includes(rule)));
    if (region.end < comment.range[0] || !endsAll) continue;
    region.end = comment.range[0];
    if (rules.length === region.rules.length) region.closing = comment;
  }
}
