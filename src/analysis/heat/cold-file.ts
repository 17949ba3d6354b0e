import ts from 'typescript';
import { MAX_DEPTH } from '../syntax/depth';
import type { Scanned } from '../syntax/parse';
import { mayIterate } from './hot-code';

/** Whether a file is sure to have no finding in hot code: it has no syntax error, no loop and no iteration callback. */
export function isCold(file: ts.SourceFile): boolean {
  const mayRepeat = (node: ts.Node, depth: number): boolean | undefined => {
    if (depth > MAX_DEPTH / 2 || ts.isIterationStatement(node, false)) return true;
    if (ts.isIdentifier(node) || ts.isStringLiteral(node)) return isMember(node.parent) && mayIterate(node.text);
    return ts.forEachChild(node, (child) => mayRepeat(child, depth + 1));
  };
  return (file as Scanned).parseDiagnostics.length === 0 && !mayRepeat(file, 0);
}

function isMember(member: ts.Node): boolean {
  return ts.isPropertyAccessExpression(member) || ts.isElementAccessExpression(member);
}
