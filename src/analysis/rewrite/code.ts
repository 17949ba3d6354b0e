// Writes new code in the file's own style.
import type { Edit } from '../finding';
import { styleOf } from '../hoist/style';
import { commentsBetween, indentOf, type IndexedFile, skipSpaceBack, textOf } from '../source/indexed-file';
import { CONTINUES, ownEnd, siblingsOf, startsLine } from '../source/statements';
import { type Node, T, type TSESTree } from '../syntax/nodes';

/** A template tag. Its own text has `;`, `'`, `\n`, `\t` and `const`, and what is put into it stays as it is. */
export type Code = (own: TemplateStringsArray, ...given: string[]) => string;

/** A longer quote would hide the rest of a message. */
const LONGEST_QUOTE = 48;

/** For lines that start with `margin`. */
export function codeAt(source: IndexedFile, margin: string, semicolon = styleOf(source).semicolon): Code {
  const { newline, indent, quote, usesVar } = styleOf(source);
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
export function quoted(source: IndexedFile, node: Node): string {
  const text = source.text.slice(node.range[0], Math.min(node.range[1], node.range[0] + 20 * LONGEST_QUOTE));
  const line = text.replace(/\s*\n\s*(?=[.)\]])/g, '').replace(/\s+/g, ' ');
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE).replace(/[\uD800-\uDBFF]$/, '')}…` : line;
}

/** The same, for use before a dot. */
export function quotedReceiver(source: IndexedFile, node: Node): string {
  return operandText(source, node).length > node.range[1] - node.range[0]
    ? `(${quoted(source, node)})`
    : quoted(source, node);
}

/** The text of an expression, for a place where a comma would end it. */
export function argumentText(source: IndexedFile, node: Node): string {
  return node.type === T.SequenceExpression ? `(${textOf(source, node)})` : textOf(source, node);
}

/** The same, for an operand of `&&` or `===`. */
export function operandText(source: IndexedFile, node: Node): string {
  const isTight = /^(Identifier|Literal|TemplateLiteral|(Member|Call|Chain|Unary|This|Array)Expression)$/.test(
    node.type,
  );
  return isTight ? textOf(source, node) : `(${textOf(source, node)})`;
}

/** What the lines inside a body start with, once it is a block. */
export function marginIn(source: IndexedFile, body: Node): string {
  const first = body.type === T.BlockStatement ? body.body[0] : body;
  const isBelow = first && startsLine(source, first);
  return isBelow ? indentOf(source, first) : indentOf(source, body.parent!) + styleOf(source).indent;
}

/** Makes `statement` the first in the body of a loop, a branch or a function. It ends with no semicolon. */
export function prepended(source: IndexedFile, body: Node, statement: string): Edit[] {
  const { newline, semicolon } = styleOf(source);
  const line = newline + marginIn(source, body);
  const first = body.type === T.BlockStatement ? body.body[0] : body;
  const end = semicolon || (first && CONTINUES.test(source.text[first.range[0]]!) ? ';' : '');
  if (body.type === T.BlockStatement) {
    const text = first && startsLine(source, first) ? line + statement + end : ` ${statement};`;
    const rest = /^[ \t]*\/\/.*/.exec(source.text.slice(body.range[0] + 1, first?.range[0] ?? body.range[0]));
    const at = body.range[0] + 1 + (rest?.[0].length ?? 0);
    return [between(at, at, text)];
  }
  const isArrowBody = body.parent!.type === T.ArrowFunctionExpression;
  const opening = ` {${line}${statement}${end}${line}${isArrowBody ? 'return ' : ''}`;
  const closing = `${isArrowBody ? semicolon : ''}${newline}${indentOf(source, body.parent!)}}`;
  const last = ownEnd(source, body);
  return [
    between(isArrowBody ? afterArrow(source, body) : skipSpaceBack(source, body.range[0]), body.range[0], opening),
    ...(startsLine(source, body) ? [] : indented(source, body)),
    // It takes in the last character, so that two bodies which end in one place are closed one after the other.
    between(last - 1, isArrowBody ? body.parent!.range[1] : last, source.text[last - 1] + closing),
  ];
}

/** Moves the further lines of a node one level to the right, unless they may be part of a string. */
function indented(source: IndexedFile, node: Node): Edit[] {
  const text = source.text.slice(node.range[0], ownEnd(source, node));
  const starts = /`|\\[\r\n]/.test(text) ? [] : [...text.matchAll(/\n(?![\r\n])/g)];
  return starts.map(({ index }) =>
    between(node.range[0] + index, node.range[0] + index + 1, `\n${styleOf(source).indent}`),
  );
}

/** Puts statements in the place of a statement, or of an arrow function's expression. */
export function asStatements(source: IndexedFile, old: Node, write: (code: Code) => string[]): Edit {
  const { newline } = styleOf(source);
  const isArrowBody = old.parent!.type === T.ArrowFunctionExpression;
  const isInList = !isArrowBody && siblingsOf(old) !== undefined;
  const margin = isInList ? indentOf(source, old) : marginIn(source, old);
  const end = isArrowBody ? old.parent!.range[1] : ownEnd(source, old);
  const sharesLine = isInList && !startsLine(source, old);
  // A file without semicolons has one only where it is needed.
  const lines = write(codeAt(source, margin, sharesLine || source.text[end - 1] === ';' ? ';' : undefined));
  const text = lines.join(sharesLine ? ' ' : newline + margin);
  if (isInList || (!isArrowBody && lines.length === 1 && !lines[0]!.startsWith('if')))
    return between(old.range[0], end, text);
  const start = isArrowBody ? afterArrow(source, old) : skipSpaceBack(source, old.range[0]);
  return between(start, end, ` {${newline}${margin}${text}${newline}${indentOf(source, old.parent!)}}`);
}

function afterArrow(source: IndexedFile, body: Node): number {
  const comments = commentsBetween(source, body.parent!.range[0], body.range[0]);
  let at = body.range[0];
  do at = source.text.lastIndexOf('=>', at - 1);
  while (comments.some(({ range }) => range[0] <= at && at < range[1]));
  return at + 2;
}
