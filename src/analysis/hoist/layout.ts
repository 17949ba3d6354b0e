// Where new constants go, and how the file writes its code. They go above every statement that can run the file's own
// code, since such a statement may call a function declared further down.
import { kindOf, requiredModule } from '../bindings';
import type { Edit } from '../finding';
import { commentsBetween, type Source, textOf } from '../source';
import { type Node, T, type TSESTree } from '../syntax';

export interface Layout {
  newline: string;
  semicolon: string;
  quote: string;
  indent: string;
  /** It declares with `var` alone, so it may have to run where `const` and `??=` do not. */
  isEs5: boolean;
  /** The index of the first statement after the directives and imports. */
  firstStatement: number;
  /** Puts declarations below the statement with the index `after`, or above all where that is -1. */
  insert(declarations: string[], after: number): Edit;
}

const FILE_COMMENT =
  /^!|^\/\s*<|copyright|\(c\)|©|licen[cs]e|SPDX-|@(preserve|file|fileoverview|module|packageDocumentation|flow|noflow|format|prettier|jsx\w*|ts-check|ts-nocheck|\w+-environment(-options)?)\b|^\s*((eslint|alloclens)-disable(?!-)|alloclens-disable-file|eslint-env|eslint\s|globals?\s|jshint\s|istanbul ignore file|biome-ignore-all|deno-lint-ignore-file)/i;
const STATEMENT_COMMENT = /@(param|returns?|type|template|ts-ignore|ts-expect-error)\b/;
const TERMINATED = new Set([T.ExpressionStatement, T.VariableDeclaration, T.ImportDeclaration, T.ReturnStatement]);

export function layoutOf(source: Source): Layout {
  const { text, program } = source;
  const newline = /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
  const found = program.body.findIndex((statement) => !isPreamble(source, statement));
  const kinds = new Set(source.scopes.scopes.flatMap(({ variables }) => variables.map(kindOf)));
  const places = new Map<number, ReturnType<typeof placeAfter>>();
  return {
    newline,
    semicolon: usesSemicolons(source) ? ';' : '',
    firstStatement: found < 0 ? program.body.length : found,
    quote: count(text, '"') > count(text, "'") ? '"' : "'",
    indent: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ',
    isEs5:
      !source.isTypeScript &&
      kinds.has('var') &&
      !['let', 'const', 'ClassName', 'ImportBinding'].some((kind) => kinds.has(kind)),
    insert(declarations, after) {
      if (!places.has(after)) places.set(after, placeAfter(source, newline, after));
      const { offset, above, below, needsSemicolon } = places.get(after)!;
      const code = declarations.join(newline);
      return {
        start: offset,
        end: offset,
        text: above + code + (needsSemicolon && !code.endsWith(';') ? ';' : '') + below,
      };
    },
  };
}

function placeAfter(
  source: Source,
  newline: string,
  index: number,
): { offset: number; above: string; below: string; needsSemicolon: boolean } {
  const { text, program } = source;
  const [previous, next] = [program.body[index], program.body[index + 1]];
  const offset = previous ? endOfLine(source, previous, next) : startOfOwnComments(source, next!);
  const gap = /^\s*/.exec(text.slice(offset, next?.range[0]))![0];
  const breaks = previous ? (gap.match(/\r\n|\n|\r/g)?.length ?? 0) : 0;
  return {
    offset,
    above: previous ? newline + newline : '',
    below: newline.repeat(Math.max(0, (next ? 2 : 1) - breaks)),
    // Without a semicolon, a next statement that starts with one of these would continue the declaration.
    needsSemicolon: next !== undefined && /[([`+\-/<]/.test(text.charAt(next.range[0])),
  };
}

function count(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}

function isPreamble(source: Source, statement: Node): boolean {
  if (statement.type === T.ImportDeclaration || statement.type === T.TSImportEqualsDeclaration) return true;
  if (statement.type === T.ExpressionStatement)
    return Boolean(statement.directive) || isRequire(source, statement.expression);
  return (
    statement.type === T.VariableDeclaration &&
    statement.declarations.every(({ id, init }) => init && isRequire(source, init) && !/[=[]/.test(textOf(source, id)))
  );
}

function isRequire(source: Source, expression: Node): boolean {
  return requiredModule(source, expression) !== undefined;
}

function endOfLine(source: Source, statement: Node, next: Node | undefined): number {
  const { line } = statement.loc.end;
  // Code without semicolons has its last one on the next line, before a bracket.
  if (next?.loc.start.line === line) return statement.range[1];
  const trailing = commentsBetween(source, statement.range[1], next?.range[0] ?? Infinity).filter(
    ({ loc }) => loc.start.line === line,
  );
  return (trailing.at(-1) ?? statement).range[1];
}

function startOfOwnComments(source: Source, statement: Node): number {
  let first: Node | TSESTree.Comment = earliestPart(statement);
  const comments = commentsBetween(source, 0, first.range[0]);
  for (const [block, ...others] of commentBlocks(comments).reverse()) {
    const value = [block!, ...others].map((comment) => comment.value);
    const describesStatement = value.some((line) => STATEMENT_COMMENT.test(line));
    const touches = (others.at(-1) ?? block!).loc.end.line >= first.loc.start.line - 1;
    const lastForFile = value.findLastIndex((line) => FILE_COMMENT.test(line));
    if (!touches && !describesStatement) break;
    if (lastForFile >= 0 && !(describesStatement && others.length === 0)) {
      // A licence runs on to the end of its block, and a pragma takes one line.
      const isPragma = /^\s*(@|\/|eslint|alloclens)/.test(value[lastForFile]!);
      const own = [block!, ...others].slice(lastForFile + 1);
      first = own.find((comment) => isPragma || /@ts-|-next-line|-ignore/.test(comment.value)) ?? first;
      break;
    }
    first = block!;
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

function usesSemicolons(source: Source): boolean {
  let votes = 0;
  for (const node of [...source.program.body.slice(0, 50), ...source.candidates.slice(0, 50).map(({ node }) => node)]) {
    let statement: Node = node;
    while (statement.parent && !/(Statement|Declaration)$/.test(statement.type)) statement = statement.parent;
    const inLoopHead = /^For/.test(statement.parent?.type ?? '') && statement.type === T.VariableDeclaration;
    if (TERMINATED.has(statement.type) && !inLoopHead) votes += source.text[statement.range[1] - 1] === ';' ? 1 : -1;
  }
  return votes >= 0;
}
