// Astro runs the exports of a frontmatter once. It finds an export's end without parsing: that is the first place after
// a semicolon or a line break where all brackets are closed. So the declaration must have no such place before its end.
import { type Node, T } from '../syntax/nodes';

const BREAKS = /[;\r\n]/;

/** Undefined where the type cannot be written that way. */
export function inFrontmatter(node: Node, { type, code }: Initializer): Initializer | undefined {
  const flatType = type?.replace(/('[^']*'|"[^"]*")|;/g, (_, text?: string) => text ?? ',');
  if (flatType && /[\r\n]/.test(flatType)) return undefined;
  const isEnclosed = isOneBracket(node) && !/ (as|satisfies) /.test(code);
  return { type: flatType, code: BREAKS.test(code) && !isEnclosed ? `(${code})` : code };
}

function isOneBracket(node: Node): boolean {
  if (node.type === T.NewExpression) return node.typeArguments === undefined;
  return node.type === T.ArrayExpression || node.type === T.ObjectExpression || node.type === T.Literal;
}

export interface Initializer {
  type?: string;
  code: string;
}
