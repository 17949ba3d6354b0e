// The parser's own way to list comments makes a node of every token, which takes a tenth of a whole run.
import { AST_TOKEN_TYPES } from '@typescript-eslint/types';
import ts from 'typescript';
import type { TSESTree } from './nodes';

const { FirstLiteralToken, LastTemplateToken, JsxText } = ts.SyntaxKind;

/** Outside strings, templates, regexes and JSX text, a slash before a slash or a star always starts a comment. */
export function commentsOf(file: ts.SourceFile): TSESTree.Comment[] {
  const { text } = file;
  const comments: TSESTree.Comment[] = [];
  const pattern = /\/\/.*|\/\*[^]*?\*\//y;
  const position = (offset: number): TSESTree.Position => {
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return { line: line + 1, column: character };
  };
  let slash = text.indexOf('/', ts.getShebang(text)?.length);
  const collect = (until: number): void => {
    while (slash >= 0 && slash < until) {
      pattern.lastIndex = slash;
      const match = pattern.exec(text)?.[0];
      const end = slash + (match?.length ?? 1);
      if (match) {
        const isLine = match[1] === '/';
        comments.push({
          type: isLine ? AST_TOKEN_TYPES.Line : AST_TOKEN_TYPES.Block,
          value: match.slice(2, isLine ? undefined : -2),
          range: [slash, end],
          loc: { start: position(slash), end: position(end) },
        });
      }
      slash = text.indexOf('/', end);
    }
  };
  const visit = (node: ts.Node): void => {
    if (slash < 0 || slash >= node.end) return;
    if (node.kind < FirstLiteralToken || node.kind > LastTemplateToken) return ts.forEachChild(node, visit);
    collect(node.kind === JsxText ? node.pos : node.getStart(file));
    if (slash >= 0 && slash < node.end) slash = text.indexOf('/', node.end);
  };
  visit(file);
  collect(text.length);
  return comments;
}
