// Finds the script elements and the lists in a component's markup.
import { Parser } from 'htmlparser2';

export type Range = [start: number, end: number];

export interface ScriptElement {
  attributes: Record<string, string>;
  /** With its tags. */
  outer: Range;
  inner: Range;
  isNested: boolean;
}

export interface Markup {
  scripts: ScriptElement[];
  /** What is rendered once for each item: `v-for`, `{#each}` and `.map(…)`. */
  lists: Range[];
}

export function readMarkup(text: string): Markup {
  const scripts: ScriptElement[] = [];
  const lists = [...balanced(text, /\{#each\b/g, /(\{#each\b)|\{\/each\}/g), ...balanced(text, /\.map\(/g, /(\()|\)/g)];
  const open: { attributes: Record<string, string>; tag: Range; scriptsBefore: number }[] = [];
  const parser: Parser = new Parser(
    {
      onopentag(_, attributes) {
        open.push({ attributes, tag: [parser.startIndex, parser.endIndex + 1], scriptsBefore: scripts.length });
      },
      onclosetag(name, isImplied) {
        const { attributes, tag, scriptsBefore } = open.pop() ?? {};
        if (!attributes || !tag) return;
        const outer: Range = [tag[0], Math.max(tag[1], parser.endIndex + 1)];
        if ('v-for' in attributes) lists.push(outer);
        // In `{a<b}` the parser sees a tag that is never closed, and that holds nothing.
        if (isImplied) return;
        for (const script of scripts.slice(scriptsBefore)) script.isNested = true;
        if (name === 'script') scripts.push({ attributes, outer, inner: [tag[1], parser.startIndex], isNested: false });
      },
    },
    { recognizeSelfClosing: true, lowerCaseTags: false, decodeEntities: false },
  );
  parser.end(text);
  return { scripts, lists };
}

/** From each match of `start` to where its `brackets` are all closed. The first group of `brackets` opens one. */
function balanced(text: string, start: RegExp, brackets: RegExp): Range[] {
  const ranges: Range[] = [];
  for (let match = start.exec(text); match; match = start.exec(text)) {
    brackets.lastIndex = match.index;
    let depth = 0;
    do {
      const bracket = brackets.exec(text);
      if (!bracket) return ranges;
      depth += bracket[1] ? 1 : -1;
    } while (depth > 0);
    ranges.push([match.index, (start.lastIndex = brackets.lastIndex)]);
  }
  return ranges;
}
