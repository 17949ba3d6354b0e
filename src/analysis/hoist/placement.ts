// Where new constants go in their home. They go above every statement that can run the file's own code, since such a
// statement may call a function declared further down.
import type { Edit } from '../finding';
import { requiredModule } from '../source/bindings';
import type { Home } from '../source/homes';
import { commentsBetween, indentOf, type IndexedFile, textOf } from '../source/indexed-file';
import { memoized } from '../source/memo';
import { commentsAfter, CONTINUES, ownEnd, startsLine } from '../source/statements';
import { type Node, T, type TSESTree } from '../syntax/nodes';
import { styleOf } from './style';

export interface Placement {
  /** The indentation of the home's statements. */
  indent: string;
  /** The place below the statement with this index, or below the directives and imports if they are further down. */
  below(after: number): Spot;
}

export interface Spot {
  offset: number;
  insert(declarations: string[]): Edit;
}

interface Gap {
  offset: number;
  above: string;
  below: string;
  needsSemicolon?: boolean;
}

const FILE_COMMENT =
  /^!|^\/\s*<|copyright|\(c\)|©|licen[cs]e|SPDX-|@(preserve|file|fileoverview|module|packageDocumentation|flow|noflow|format|prettier|jsx\w*|ts-check|ts-nocheck|\w+-environment(-options)?)\b|^\s*((eslint|alloclens)-disable(?!-)|alloclens-disable-file|eslint-env|eslint\s|globals?\s|jshint\s|istanbul ignore file|biome-ignore-all|deno-lint-ignore-file)/i;
const STATEMENT_COMMENT = /@(param|returns?|type|template|ts-ignore|ts-expect-error)\b/;
/** Such a comment below the imports is meant for the rest of the file. */
const OPENS_REGION = /^\s*((es|ox)lint-disable(?!-)|biome-ignore-start)/;

export const placementIn = memoized((home: Home, source: IndexedFile): Placement => {
  const { statements } = home;
  const { newline } = styleOf(source);
  const found = statements.findIndex((statement) => !isPreamble(source, statement));
  const lastOfPreamble = (found < 0 ? statements.length : found) - 1;
  const model = statements[0] ?? (source.instanceBlock as TSESTree.BlockStatement).body[0]!;
  const indent = indentOf(source, model);
  const spots = new Map<number, Spot>();
  const spotBelow = (index: number): Spot => {
    const { offset, above, below, needsSemicolon } =
      statements.length === 0 ? inEmptyScript(source, indent) : gapBelow(source, home, index, indent);
    return {
      offset,
      insert(declarations) {
        // A declaration of several lines gets a blank line on each side.
        const isTall = (i: number): boolean => /[\r\n]/.test(declarations[i]!);
        const separator = (i: number): string => (isTall(i) || isTall(i - 1) ? newline : '') + newline + indent;
        const code = declarations.map((text, i) => (i > 0 ? separator(i) : '') + text).join('');
        return {
          start: offset,
          end: offset,
          text: above + code + (needsSemicolon && !code.endsWith(';') ? ';' : '') + below,
        };
      },
    };
  };
  return {
    indent,
    below(after) {
      let index = Math.max(after, lastOfPreamble);
      while (continuesRun(statements[index], statements[index + 1])) index++;
      if (!spots.has(index)) spots.set(index, spotBelow(index));
      return spots.get(index)!;
    },
  };
});

function inEmptyScript(source: IndexedFile, indent: string): Gap {
  const { newline } = styleOf(source);
  const { newScript, moduleAt } = source.component!;
  if (!newScript) return { offset: moduleAt!, above: newline + indent, below: newline };
  const below = `${newline}</script>${newline}${newline}`;
  return { offset: newScript.at, above: newScript.openingTag + newline + indent, below };
}

function gapBelow(source: IndexedFile, home: Home, index: number, indent: string): Gap {
  const { text } = source;
  const { newline } = styleOf(source);
  const [previous, next] = [home.statements[index], home.statements[index + 1]];
  const continues = next !== undefined && CONTINUES.test(text.charAt(next.range[0]));
  if (!previous) {
    const offset = startOfOwnComments(source, home, next!);
    const sharesLine =
      offset === next!.range[0] && home.block !== source.program && !startsLine(source, earliestPart(next!));
    return {
      offset,
      above: '',
      below: sharesLine ? ' ' : newline + newline + indent,
      needsSemicolon: sharesLine || continues,
    };
  }
  const end = ownEnd(source, previous);
  const opener = next && commentsBetween(source, end, next.range[0]).findLast(({ value }) => OPENS_REGION.test(value));
  const offset = (opener ?? commentsAfter(source, end).at(-1))?.range[1] ?? end;
  const breaks = /^\s*/.exec(text.slice(offset, next?.range[0]))![0].match(/\r\n|\n|\r/g)?.length ?? 0;
  return {
    offset,
    above: newline + newline + indent,
    below: newline.repeat(Math.max(0, (next ? 2 : 1) - breaks)),
    needsSemicolon: continues && end === previous.range[1],
  };
}

function isPreamble(source: IndexedFile, statement: Node): boolean {
  if (statement.type === T.ImportDeclaration || statement.type === T.TSImportEqualsDeclaration) return true;
  if (statement.type === T.ExpressionStatement)
    return Boolean(statement.directive) || isRequire(source, statement.expression);
  return (
    statement.type === T.VariableDeclaration &&
    statement.declarations.every(({ id, init }) => init && isRequire(source, init) && !/[=[]/.test(textOf(source, id)))
  );
}

/** Also `require('debug')('app')`, which is given nothing of this file's to call. */
function isRequire(source: IndexedFile, node: Node): boolean {
  if (requiredModule(source, node) !== undefined) return true;
  if (node.type === T.MemberExpression) return !node.computed && isRequire(source, node.object);
  const takesLiterals = node.type === T.CallExpression && node.arguments.every(({ type }) => type === T.Literal);
  return takesLiterals && isRequire(source, node.callee);
}

/** Plain constants on consecutive lines belong together, and run no code. */
function continuesRun(previous: Node | undefined, next: Node | undefined): boolean {
  if (!previous || next?.loc.start.line !== previous.loc.end.line + 1) return false;
  const declaration = next.type === T.ExportNamedDeclaration ? next.declaration : next;
  const isPlain = ({ id, init }: TSESTree.VariableDeclarator): boolean =>
    id.type === T.Identifier && init?.type === T.Literal;
  return declaration?.type === T.VariableDeclaration && declaration.declarations.every(isPlain);
}

function startOfOwnComments(source: IndexedFile, { block }: Home, statement: Node): number {
  let first: Node | TSESTree.Comment = earliestPart(statement);
  const isInside = block !== source.program;
  const from = isInside ? block.range[0] : (source.component?.moduleAt ?? 0);
  const comments = commentsBetween(source, from, first.range[0]).filter(
    ({ loc }) => !isInside || loc.start.line > block.loc.start.line,
  );
  for (const [head, ...others] of commentBlocks(comments).reverse()) {
    const value = [head!, ...others].map((comment) => comment.value);
    const describesStatement = value.some((line) => STATEMENT_COMMENT.test(line));
    const touches = (others.at(-1) ?? head!).loc.end.line >= first.loc.start.line - 1;
    const lastForFile = value.findLastIndex((line) => FILE_COMMENT.test(line));
    if (!touches && !describesStatement) break;
    if (lastForFile >= 0 && !(describesStatement && others.length === 0)) {
      // A licence runs on to the end of its block, and a pragma takes one line.
      const isPragma = /^\s*(@|\/|eslint|alloclens)/.test(value[lastForFile]!);
      const own = [head!, ...others].slice(lastForFile + 1);
      first = own.find((comment) => isPragma || /@ts-|-next-line|-ignore/.test(comment.value)) ?? first;
      break;
    }
    first = head!;
  }
  return first.range[0];
}

/** Decorators may stand before `export`, outside the statement's range. */
function earliestPart(statement: Node): Node {
  const declaration = 'declaration' in statement ? statement.declaration : undefined;
  const decorator = declaration?.type === T.ClassDeclaration ? declaration.decorators?.[0] : undefined;
  return decorator && decorator.range[0] < statement.range[0] ? decorator : statement;
}

/** Line comments on consecutive lines form one block. */
function commentBlocks(comments: TSESTree.Comment[]): TSESTree.Comment[][] {
  const blocks: TSESTree.Comment[][] = [];
  for (const comment of comments) {
    if (!['Line', 'Block'].includes(comment.type)) continue;
    const last = blocks.at(-1)?.at(-1);
    const continues =
      last?.type === comment.type && last.type.valueOf() === 'Line' && last.loc.end.line + 1 === comment.loc.start.line;
    if (continues) blocks.at(-1)!.push(comment);
    else blocks.push([comment]);
  }
  return blocks;
}
