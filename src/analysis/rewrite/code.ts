// Writes new code in the file's own style.
import type { Edit } from '../finding';
import { ownEnd, siblingsOf, startsLine } from '../hoist/statements';
import { styleOf } from '../hoist/style';
import { indentOf, skipSpaceBack, type Source, textOf } from '../source';
import { type Node, T, type TSESTree } from '../syntax';

/** A template tag. Its own text has `;`, `'`, `\n`, `\t` and `const`, and what is put into it stays as it is. */
export type Code = (own: TemplateStringsArray, ...given: string[]) => string;

/** A longer quote would hide the rest of a message. */
const LONGEST_QUOTE = 48;

/** For lines that start with `margin`. */
export function codeAt(source: Source, margin: string): Code {
  const { newline, indent, semicolon, quote, usesVar } = styleOf(source);
  return (own, ...given) =>
    own
      .map((part, i) => {
        const styled = (usesVar ? part.replace(/\b(const|let) /g, 'var ') : part)
          .replace(i === given.length ? /;(?=\n|$)/g : /;(?=\n)/g, semicolon)
          .replaceAll("'", quote)
          .replaceAll('\t', indent)
          .replaceAll('\n', newline + margin);
        return styled + (given[i] ?? '');
      })
      .join('');
}

export function replacing({ range: [start, end] }: { range: TSESTree.Range }, text: string): Edit {
  return { start, end, text };
}

export function between(start: number, end: number, text: string): Edit {
  return { start, end, text };
}

/** The user's code, short enough for a message. */
export function quoted(source: Source, node: Node): string {
  const text = source.text.slice(node.range[0], Math.min(node.range[1], node.range[0] + 20 * LONGEST_QUOTE));
  const line = text.replace(/\s*\n\s*(?=[.)\]])/g, '').replace(/\s+/g, ' ');
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE).replace(/[\uD800-\uDBFF]$/, '')}…` : line;
}

/** The text of an expression, for a place where a comma would end it. */
export function argumentText(source: Source, node: Node): string {
  return node.type === T.SequenceExpression ? `(${textOf(source, node)})` : textOf(source, node);
}

/** The same, for an operand of `&&` or `===`. */
export function operandText(source: Source, node: Node): string {
  const isTight = /^(Identifier|Literal|TemplateLiteral|(Member|Call|Chain|Unary)Expression)$/.test(node.type);
  return isTight ? textOf(source, node) : `(${textOf(source, node)})`;
}

/** What the lines inside a body start with, once it is a block. */
export function marginIn(source: Source, body: Node): string {
  const first = body.type === T.BlockStatement ? body.body[0] : body;
  const isBelow = first && startsLine(source, first);
  return isBelow ? indentOf(source, first) : indentOf(source, body.parent!) + styleOf(source).indent;
}

/** Makes `statement` the first in the body of a loop, a branch or a function. It ends with no semicolon. */
export function prepended(source: Source, body: Node, statement: string): Edit[] {
  const { newline, semicolon } = styleOf(source);
  const line = newline + marginIn(source, body);
  const first = body.type === T.BlockStatement ? body.body[0] : body;
  const end = semicolon || (first && /[([`+\-/<]/.test(source.text[first.range[0]]!) ? ';' : '');
  if (body.type === T.BlockStatement) {
    const text = first && startsLine(source, first) ? line + statement + end : ` ${statement};`;
    const rest = /^[ \t]*\/\/.*/.exec(source.text.slice(body.range[0] + 1, first?.range[0] ?? body.range[0]));
    const at = body.range[0] + 1 + (rest?.[0].length ?? 0);
    return [between(at, at, text)];
  }
  const closing = `${newline}${indentOf(source, body.parent!)}}`;
  const opening = ` {${line}${statement}${end}${line}`;
  if (body.parent!.type !== T.ArrowFunctionExpression) {
    const last = ownEnd(source, body);
    return [between(skipSpaceBack(source, body.range[0]), body.range[0], opening), between(last, last, closing)];
  }
  return [
    between(afterArrow(source, body), body.range[0], `${opening}return `),
    between(body.range[1], body.parent!.range[1], semicolon + closing),
  ];
}

/** Puts statements in the place of a statement, or of an arrow function's expression. */
export function asStatements(source: Source, old: Node, write: (code: Code) => string[]): Edit {
  const { newline } = styleOf(source);
  const isArrowBody = old.parent!.type === T.ArrowFunctionExpression;
  const isInList = !isArrowBody && siblingsOf(old) !== undefined;
  const margin = isInList ? indentOf(source, old) : marginIn(source, old);
  const lines = write(codeAt(source, margin));
  const end = isArrowBody ? old.parent!.range[1] : ownEnd(source, old);
  const text = lines.join(newline + margin);
  if (isInList || (!isArrowBody && lines.length === 1 && !lines[0]!.startsWith('if')))
    return between(old.range[0], end, text);
  const start = isArrowBody ? afterArrow(source, old) : skipSpaceBack(source, old.range[0]);
  return between(start, end, ` {${newline}${margin}${text}${newline}${indentOf(source, old.parent!)}}`);
}

function afterArrow({ text }: Source, body: Node): number {
  return text.lastIndexOf('=>', body.range[0]) + 2;
}
