// How the file writes its code, and which syntax a fix may use in it.
import { kindOf } from '../source/bindings';
import type { Home } from '../source/homes';
import type { IndexedFile } from '../source/indexed-file';
import { oncePerFile } from '../source/memo';
import { ownEnd } from '../source/statements';
import { type Node, T } from '../syntax/nodes';

export interface Style {
  newline: string;
  semicolon: string;
  quote: string;
  indent: string;
  /** It declares with `var` alone, or may have to run where `const` does not. */
  usesVar: boolean;
}

const TERMINATED = new Set([T.ExpressionStatement, T.VariableDeclaration, T.ImportDeclaration, T.ReturnStatement]);
const LEXICAL = ['let', 'const', 'ClassName', 'ImportBinding'];

export const styleOf = oncePerFile((source: IndexedFile): Style => {
  const { text } = source;
  return {
    newline: /\r\n|\n|\r/.exec(text)?.[0] ?? '\n',
    semicolon: usesSemicolons(source) ? ';' : '',
    quote: count(text, '"') > count(text, "'") ? '"' : "'",
    indent: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ',
    usesVar: usesVar(source),
  };
});

export function allowsLogicalAssignment({ hasLogicalAssignment, project }: IndexedFile): boolean {
  return hasLogicalAssignment || project?.edition === 2021;
}

/** A script that declares only `var`s and functions can be loaded twice. With a top-level `const`, that would throw. */
export function needsVar(source: IndexedFile, { kind, statements }: Home): boolean {
  const isLexical = (node: Node): boolean =>
    node.type === T.ClassDeclaration || (node.type === T.VariableDeclaration && node.kind !== 'var');
  return styleOf(source).usesVar || (kind === 'global' && !statements.some(isLexical));
}

function usesVar(source: IndexedFile): boolean {
  const kinds = new Set(source.scopes.scopes.flatMap(({ variables }) => variables.map(kindOf)));
  if (source.isTypeScript || LEXICAL.some((kind) => kinds.has(kind))) return false;
  if (kinds.has('var')) return true;
  // Every Node that knows these extensions knows `const`.
  const isModern =
    /\.[cm]js$/i.test(source.fileName) || source.program.body.some(({ type }) => /^(Im|Ex)port/.test(type));
  return !isModern && !source.hasEs2015Expression && (source.project?.edition ?? 5) === 5;
}

function count(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}

function usesSemicolons(source: IndexedFile): boolean {
  let votes = 0;
  for (const node of [...source.program.body.slice(0, 50), ...source.candidates.slice(0, 50).map(({ node }) => node)]) {
    let statement: Node = node;
    while (statement.parent && !/(Statement|Declaration)$/.test(statement.type)) statement = statement.parent;
    const inLoopHead = /^For/.test(statement.parent?.type ?? '') && statement.type === T.VariableDeclaration;
    if (TERMINATED.has(statement.type) && !inLoopHead)
      votes += source.text[ownEnd(source, statement) - 1] === ';' ? 1 : -1;
  }
  return votes >= 0;
}
